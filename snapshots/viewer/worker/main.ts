// The worker's entry point. It takes commands in order, and draws only when it has caught up.
import { EncodedMachine, type EncodedRun, encodeRun } from '../../../encoder/encode.ts';
import { expandPattern } from '../../../encoder/pattern.ts';
import { startOf } from '../../../engine/machine/engine.ts';
import { yieldToHost } from '../../../engine/run/slicer.ts';
import { DARK, LIGHT } from '../../draw/palette.ts';
import { decodeSnapshot } from '../../format/read.ts';
import type { Snapshot } from '../../snapshot.ts';
import type { Command, Report } from '../protocol.ts';
import { Tour } from './tour.ts';
import { subjectView } from './views.ts';

const queue: Command[] = [];
let received = 0;
let isWorking = false;
let controller = new AbortController();
let palette = LIGHT;
let tour: Tour | undefined;

const send = (report: Report): void => self.postMessage(report);

self.onmessage = ({ data: command }: MessageEvent<Command>): void => {
  // A move to a given place ends any long search for another.
  const supersedes = command.kind === 'change' || (command.kind === 'move' && 'to' in command.move);
  if (supersedes) controller.abort();
  queue.push(command);
  received++;
  if (!isWorking) void work();
};

async function work(): Promise<void> {
  isWorking = true;
  let isStale = false;
  while (queue.length > 0 || isStale) {
    controller = new AbortController();
    const command = queue.shift();
    isStale = command !== undefined && (isStale || (command.kind !== 'select' && command.kind !== 'measure'));
    try {
      if (command) await obey(command, controller.signal);
      else if (tour) send({ kind: 'frame', frame: await tour.frame(palette, controller.signal) });
    } catch (error) {
      if (!controller.signal.aborted) complain(error);
    }
    // Lets in the commands of a key that is held down, so that they cost one drawing and not one each.
    if (isStale && queue.length === 0) await yieldToHost();
  }
  isWorking = false;
  send({ kind: 'settled', commands: received });
}

async function obey(command: Command, signal: AbortSignal): Promise<void> {
  if (command.kind === 'open') begin(decodeSnapshot(command.snapshot));
  else if (command.kind === 'theme') palette = command.dark ? DARK : LIGHT;
  else if (!tour) return;
  else if (command.kind === 'move') await tour.move(command.move, signal);
  else if (command.kind === 'pin') tour.togglePin();
  else if (command.kind === 'select') send({ kind: 'term', term: tour.term(command.link) });
  else if (command.kind === 'measure') tour.survey.measure().catch(complain);
  else if (tour.current.run) {
    const run = changed(tour.current.run, command);
    begin({ program: run.program, run, moment: startOf(run.program) });
  }
}

function begin(snapshot: Snapshot): void {
  tour?.survey.cancel();
  tour = new Tour(snapshot, (timeline) => send({ kind: 'timeline', timeline }));
  send({ kind: 'subject', subject: subjectView(snapshot) });
  tour.survey.measure().catch(complain);
}

function changed(run: EncodedRun, { word, encoding }: Command & { kind: 'change' }): EncodedRun {
  const { machine } = run.encoded.layout;
  if (word === undefined) return new EncodedMachine(machine, encoding).on(run.word);
  const isPattern = word.includes('^') && !machine.inputAlphabet.includes('^');
  return encodeRun(machine, isPattern ? expandPattern(word) : word, encoding);
}

function complain(error: unknown): void {
  send({ kind: 'problem', message: error instanceof Error ? error.message : String(error) });
}
