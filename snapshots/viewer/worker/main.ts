// The worker's entry point. It takes commands in order, and draws only when it has caught up.
import type { EncodedRun } from '../../../encoder/encode.ts';
import { startOf } from '../../../engine/kam/engine.ts';
import { yieldToHost } from '../../../engine/run/slicer.ts';
import { LIGHT } from '../../draw/palette.ts';
import { decodeSnapshot } from '../../format/read.ts';
import type { Snapshot } from '../../snapshot.ts';
import type { Command, Look, Report } from '../protocol.ts';
import { load, textOf, wordOf } from './load.ts';
import { Tour } from './tour.ts';
import { subjectView } from './views.ts';

const queue: Command[] = [];
let received = 0;
let isWorking = false;
let hasDrawn = false;
let controller = new AbortController();
let look: Look = { palette: LIGHT, upright: false };
let tour: Tour | undefined;
let saved: EncodedRun | undefined;

const send = (report: Report): void => self.postMessage(report);

self.onmessage = ({ data: command }: MessageEvent<Command>): void => {
  // Another run, or a move to a given place, ends any long search.
  if (['load', 'read'].includes(command.kind) || (command.kind === 'move' && 'to' in command.move)) controller.abort();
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
      await (command ? obey(command, controller.signal) : draw(controller.signal));
    } catch (error) {
      if (!controller.signal.aborted || error !== controller.signal.reason) complain(error);
    }
    // Lets in the commands of a key that is held down, so that they cost one drawing and not one each.
    if (isStale && queue.length === 0) await yieldToHost();
  }
  isWorking = false;
  send({ kind: 'settled', commands: received });
}

async function obey(command: Command, signal: AbortSignal): Promise<void> {
  if (command.kind === 'open') open(decodeSnapshot(command.snapshot));
  else if (command.kind === 'load') await loadRun(command, signal);
  else if (command.kind === 'read') send({ kind: 'text', text: await textOf(command.file) });
  else if (command.kind === 'look') ({ look } = command);
  else if (!tour) return;
  else if (command.kind === 'move') await travel(tour, command, signal);
  else if (command.kind === 'pin') tour.togglePin();
  else if (command.kind === 'select') send({ kind: 'term', term: tour.term(command.link) });
  else tour.survey.measure().catch(complain);
}

function open(snapshot: Snapshot): void {
  saved = snapshot.run;
  begin(snapshot, saved && wordOf(saved));
}

/** If the source has an error, the run before stays. */
async function loadRun(command: Command & { kind: 'load' }, signal: AbortSignal): Promise<void> {
  const { run, word, remarks } = await load(command.source, saved);
  send({ kind: 'remarks', remarks });
  if (run) await travel(begin({ program: run.program, run, moment: startOf(run.program) }, word), command, signal);
}

function begin(snapshot: Snapshot, word: string | undefined): Tour {
  tour?.survey.cancel();
  tour = new Tour(snapshot, (timeline) => send({ kind: 'timeline', timeline }));
  send({ kind: 'subject', subject: subjectView(snapshot, word) });
  tour.survey.measure().catch(complain);
  return tour;
}

/** A link may ask for a moment that is hours away, so an empty page gets the start first. */
async function travel(run: Tour, { move }: Command & { kind: 'load' | 'move' }, signal: AbortSignal): Promise<void> {
  if (!move) return;
  if (!hasDrawn) await draw(signal);
  await run.move(move, signal);
}

async function draw(signal: AbortSignal): Promise<void> {
  if (!tour) return;
  send({ kind: 'frame', frame: await tour.frame(look, signal) });
  hasDrawn = true;
}

function complain(error: unknown): void {
  send({ kind: 'problem', message: error instanceof Error ? error.message : String(error) });
}
