// What the parts of the benchmark share: its arguments, a scratch folder, and the look of its tables.
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Timing } from './timing.ts';
import type { Workload } from './workloads.ts';

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '3' }, uni: { type: 'string' }, nf: { type: 'string' } },
  allowPositionals: true,
});
export const rounds = Number(values.rounds);
export const peerPaths: { readonly uni?: string; readonly nf?: string } = values;

/** Each argument is `SECTION`, or `SECTION:WORD` for those of its rows whose names have that word. */
export const requests = positionals.map((request) => {
  const [section, ...word] = request.split(':');
  return { section, word: word.join(':') };
});
let wantedWords: readonly string[] = [];

/** Whether any of a section is wanted. If so, `isWanted` now answers for its rows. */
export function enterSection(name: string): boolean {
  wantedWords =
    requests.length === 0 ? [''] : requests.filter(({ section }) => section === name).map(({ word }) => word);
  return wantedWords.length > 0;
}

export const isWanted = (name: string): boolean => wantedWords.some((word) => name.includes(word));
export const bin: string = JSON.parse(readFileSync('package.json', 'utf8')).bin.graphrun;
export const folder = mkdtempSync(join(tmpdir(), 'graphrun-bench-'));

export const graphrun = ({ args }: Pick<Workload, 'args'>, ...flags: string[]): string[] => [
  process.execPath,
  bin,
  ...args,
  ...flags,
  '--json',
];
export const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

let lastHeading = '';

/** Sections that follow one another with the same heading share a table. */
export function heading(...cells: string[]): void {
  const text = `\n| ${cells.join(' | ')} |\n|${'---|'.repeat(cells.length)}`;
  if (text !== lastHeading) console.log(text);
  lastHeading = text;
}

export const shown = ({ seconds, megabytes }: Timing): string =>
  `${seconds.toFixed(seconds < 1 ? 3 : 2)} s${megabytes === undefined ? '' : `, ${megabytes.toFixed(0)} MB`}`;
export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
