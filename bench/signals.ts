import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { LONG_COMMANDS, type LongCommand } from './long-commands.ts';
import { bin, folder, row } from './table.ts';

/** In milliseconds after the start. */
const SIGNAL_TIMES = [700, 1500, 3000];

function file(name: string, text?: string): string {
  if (text !== undefined) writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** The seconds from a SIGINT to the end of the process. */
async function delay({ args, stalls }: LongCommand, after: number): Promise<number> {
  const child = spawn(process.execPath, [bin, ...args], { stdio: ['pipe', stalls ? 'pipe' : 'ignore', 'ignore'] });
  const ended = once(child, 'exit');
  await setTimeout(after);
  const sent = performance.now();
  child.kill('SIGINT');
  await ended;
  return (performance.now() - sent) / 1000;
}

export async function signals(): Promise<void> {
  const delays: [seconds: number, doing: string][] = [];
  for (const [doing, make] of Object.entries(LONG_COMMANDS)) {
    const command = make({ bin, file });
    for (const after of SIGNAL_TIMES) delays.push([await delay(command, after), doing]);
  }
  const [seconds, doing] = delays.sort(([a], [b]) => b - a)[0];
  row(`From Ctrl-C to the end, the longest of ${delays.length} tries`, `${seconds.toFixed(2)} s, while ${doing}`);
}
