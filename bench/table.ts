// What the parts of the benchmark share: its arguments, a scratch folder, and the look of its tables.
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Timing } from './timing.ts';
import type { Workload } from './workloads.ts';

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
});
export const rounds = Number(values.rounds);
export const isWanted = (name: string): boolean =>
  positionals.length === 0 || positionals.some((word) => name.includes(word));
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
export const heading = (...cells: string[]): void =>
  console.log(`\n| ${cells.join(' | ')} |\n|${'---|'.repeat(cells.length)}`);
export const shown = ({ seconds, megabytes }: Timing): string =>
  `${seconds.toFixed(seconds < 1 ? 3 : 2)} s${megabytes === undefined ? '' : `, ${megabytes.toFixed(0)} MB`}`;
export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
