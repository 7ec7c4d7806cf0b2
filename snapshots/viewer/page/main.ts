// The page's entry point. It only shows what the worker reports, so no run can freeze it.
import { grouped, visible } from '../../../engine/text.ts';
import type { Command, Frame, Move, Report, SubjectView, Timeline } from '../protocol.ts';
import type { Contents } from '../source.ts';
import { readAddress, writeAddress } from './address.ts';
import { Connection, embedded } from './connection.ts';
import { showCounters, watchCounters } from './counters.ts';
import { byId, element, field, setText } from './dom.ts';
import { fitGraph, hideTerm, showGraph, showTerm, watchGraph } from './graph-panel.ts';
import { bind } from './keyboard.ts';
import { showMachine } from './machine-panel.ts';
import { Player } from './player.ts';
import { SourcePanel } from './source-panel.ts';
import { showDifference, showSpace } from './space-panel.ts';
import { applyTheme, NARROW } from './theme.ts';
import { TimelineChart } from './timeline-chart.ts';

const LEAPS = 20;

let subject: SubjectView | undefined;
let frame: Frame | undefined;
let timeline: Timeline | undefined;

const contents: Contents = JSON.parse(new TextDecoder().decode(embedded('contents-data')));
const connection = new Connection(receive);
const player = new Player((move) => connection.send({ kind: 'move', move }));
const chart = new TimelineChart(go);
const panel = new SourcePanel(contents.examples, send);

/** Whatever the user asks for ends the playing. */
function send(command: Command): void {
  player.pause();
  connection.send(command);
}

function go(move: Move): void {
  send({ kind: 'move', move });
}

/** The page's own run comes first, so that there is one to show even if the link is bad. */
function followAddress(): void {
  const { source, move } = readAddress(contents.source);
  panel.show(contents.source);
  panel.showRemarks([]);
  if (contents.source.machine === undefined) send({ kind: 'open', snapshot: embedded('snapshot-data') });
  else send({ kind: 'load', source: contents.source });
  if (source) panel.open(source, move);
  else if (move) go(move);
}

function receive(report: Report): void {
  if (report.kind === 'settled') {
    player.settled();
    const fits = !frame || writeAddress(panel.source, contents.source, frame);
    setText('unlinked', fits ? '' : 'The machine and its word are too long for a link to hold.');
  } else if (report.kind === 'term') showTerm(report.term);
  else if (report.kind === 'remarks') panel.showRemarks(report.remarks);
  else if (report.kind === 'text') {
    panel.toggle(true);
    panel.open({ machine: report.text });
  } else if (report.kind === 'problem') {
    player.pause();
    byId('problem').replaceChildren(element('p', 'error', visible(report.message)));
  } else if (report.kind === 'subject') {
    ({ subject } = report);
    frame = timeline = undefined;
    setText('title', visible(subject.title));
    setText('status', '');
    document.title = `${visible(subject.title)} · graphrun`;
    panel.showInput(subject.input);
  } else if (report.kind === 'timeline') {
    ({ timeline } = report);
    setText('status', visible(statusOf(timeline)));
    byId('measure').hidden = timeline.status !== 'paused';
    if (timeline.fault) panel.showRule(frame, timeline.fault);
    showPanels();
  } else {
    ({ frame } = report);
    if (frame.isLast) player.pause();
    showCounters(frame);
    showDifference(frame);
    showGraph(frame);
    panel.noteFrame(frame);
    panel.showRule(frame, timeline?.fault);
    showPanels();
  }
}

/** The parts that depend on the peaks, or on the size of the window. */
function showPanels(): void {
  if (!subject) return;
  if (frame) showMachine(frame);
  if (frame) showSpace(subject.parts, frame, timeline);
  if (timeline) chart.draw(subject.parts, timeline, frame);
}

function statusOf({ status, ending, beta }: Timeline): string {
  if (status === 'ended') return `The run ${ending} (β\u00a0${grouped(beta)})`;
  return `${status === 'paused' ? 'No end' : 'Measuring: no end'} up to β ${grouped(beta)}`;
}

const leap = (sign: number) => () => go({ by: 'beta', count: sign * Math.ceil(chart.span / LEAPS) });

const restyle = (toggle: boolean): void => connection.send({ kind: 'look', look: applyTheme(toggle) });

bind({
  'transition-back': () => go({ by: 'transition', count: -1 }),
  'transition-forward': () => go({ by: 'transition', count: 1 }),
  'beta-back': () => go({ by: 'beta', count: -1 }),
  'beta-forward': () => go({ by: 'beta', count: 1 }),
  'step-back': () => go({ by: 'step', count: -1 }),
  'step-forward': () => go({ by: 'step', count: 1 }),
  'leap-back': leap(-1),
  'leap-forward': leap(1),
  start: () => go({ to: 'beta', count: 0 }),
  end: () => go({ to: 'end' }),
  peak: () => go({ to: 'peak' }),
  play: () => {
    if (frame?.isLast) go({ to: 'beta', count: 0 });
    player.toggle();
  },
  pin: () => connection.send({ kind: 'pin' }),
  edit: () => {
    panel.toggle();
    panel.focus();
  },
  theme: () => restyle(true),
  help: () => byId<HTMLDialogElement>('keys').showModal(),
  dismiss: hideTerm,
  'type-beta': () => field('beta').focus(),
  'type-word': () => field('word').select(),
});
byId('measure').addEventListener('click', () => connection.send({ kind: 'measure' }));
watchCounters(go);
watchGraph((link) => send({ kind: 'select', link }));
new ResizeObserver(() => {
  fitGraph();
  showPanels();
}).observe(byId('graph'));
NARROW.addEventListener('change', () => restyle(false));
addEventListener('hashchange', followAddress);

restyle(false);
panel.toggle(contents.edits);
followAddress();
