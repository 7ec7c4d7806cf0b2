import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';

/** A program and its arguments. One that has a file for its `input` writes to a file too, and may write any bytes. */
export type Command = readonly string[] | { readonly args: readonly string[]; readonly input: string };

const argsOf = (command: Command): readonly string[] => ('args' in command ? command.args : command);

export interface Timing {
  /** The median, for the whole process. */
  readonly seconds: number;
  /** The greatest resident size, where GNU time is there to tell. */
  readonly megabytes: number | undefined;
  readonly output: string;
}

const GNU_TIME = ['/usr/bin/time', '-f', '%M'];
export const MEASURES_MEMORY = spawnSync(GNU_TIME[0], [...GNU_TIME.slice(1), 'true']).status === 0;

// Extra certificates can triple the time that Node takes to start, which would flatter the short run.
const { NODE_EXTRA_CA_CERTS: _, ...environment } = process.env;

/** Runs the commands in turn, `rounds` times, so that a change in the machine's speed touches all alike. */
export function interleaved(commands: readonly Command[], rounds: number): Timing[] {
  const runs = Array.from({ length: rounds }, () => commands.map(once));
  return commands.map((command, at) => {
    const own = runs.map((round) => round[at]).sort((a, b) => a.seconds - b.seconds);
    if (own.some(({ output }) => output !== own[0].output))
      throw new Error(`${argsOf(command).join(' ')} gave two answers`);
    const megabytes = MEASURES_MEMORY ? Math.max(...own.map((run) => run.megabytes ?? 0)) : undefined;
    return { ...own[own.length >> 1], megabytes };
  });
}

function once(command: Command): Timing {
  const [file, ...args] = [...(MEASURES_MEMORY ? GNU_TIME : []), ...argsOf(command)];
  const written = 'input' in command ? `${command.input}.out` : undefined;
  const files = 'input' in command ? [openSync(command.input, 'r'), openSync(written as string, 'w')] : [];
  const stdio = [files[0] ?? 'pipe', files[1] ?? 'pipe', 'pipe' as const];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(file, args, {
    encoding: 'utf8',
    env: environment,
    maxBuffer: 2 ** 28,
    stdio,
  });
  const seconds = (performance.now() - started) / 1000;
  files.forEach(closeSync);
  // graphrun exits 3 at a limit, which some rows ask for.
  if (status !== 0 && status !== 3) throw new Error(`${argsOf(command).join(' ')} failed: ${stderr}`);
  const output = written ? readFileSync(written, 'latin1') : stdout.trim();
  return { seconds, megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024, output };
}
