// Flags that several commands share, so that they are spelled and checked alike.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Encoding } from '../encoder/layout.ts';
import type { EngineChoice } from '../engine/run/runner.ts';
import type { NotationName } from '../engine/term/print/notations.ts';
import { defaultMemory } from './memory.ts';

/** Parses a whole number such as `1000000`, `1_000_000` or `1e6`. */
export function count(text: string): number {
  const value = /^\d[\d_]*(\.\d+)?(e\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError('Give a whole number, such as 5000 or 1e9.');
  return value;
}

export function positiveCount(text: string): number {
  const value = count(text);
  if (value === 0) throw new InvalidArgumentError('Give a number from 1 up.');
  return value;
}

export interface JsonFlag {
  readonly json?: boolean;
}

export function jsonFlag(command: Command): Command {
  return command.optionsGroup('Options:').option('--json', 'write only JSON to standard output');
}

export interface MachineFlags {
  readonly format?: string;
  readonly start?: string;
  readonly encoding?: Encoding;
}

export function machineFlags(command: Command): Command {
  return command
    .argument('<machine>', 'a machine file, - for standard input, or a bbchallenge string')
    .optionsGroup('Machine:')
    .addOption(new Option('--encoding <name>', 'how the input tape is encoded').choices(['log', 'reference']))
    .option('--format <name>', "the file's format, if the guess is wrong")
    .option('--start <state>', "the start state, in place of the file's");
}

export interface WordFlags {
  readonly inputFile?: string;
  readonly pattern?: string;
  readonly seed?: number;
}

export function wordFlags(
  command: Command,
  meaning = "the word (default: the file's sample input, else the empty word)",
): Command {
  return command
    .argument('[input]', meaning)
    .optionsGroup('Word:')
    .option('--input-file <file>', 'read the word from a file')
    .option('--pattern <pattern>', "spell the word as a pattern, such as '0^512 1^512'")
    .option('--seed <n>', 'what {01}^k draws in a pattern (default: 1)', count);
}

export interface EngineFlags {
  readonly engine?: EngineChoice;
  readonly maxBeta?: number;
  readonly maxMemory?: number;
}

export function engineFlags(command: Command): Command {
  return command
    .optionsGroup('Reduction:')
    .addOption(new Option('--engine <name>', 'the reducer').choices(['auto', 'step', 'compiled']).default('auto'))
    .option('--max-beta <n>', 'stop after this many β-steps', count)
    .option('--max-memory <mb>', 'stop when the graph takes about this much', positiveCount, defaultMemory());
}

export interface RunFlags extends EngineFlags {
  readonly maxSteps?: number;
  readonly space?: boolean;
  readonly check?: boolean;
  readonly trace?: boolean;
}

export function maxStepsFlag(command: Command): Command {
  return command.option('--max-steps <n>', 'stop after this many machine steps', count);
}

export function runFlags(command: Command): Command {
  return maxStepsFlag(engineFlags(command))
    .option('--space', 'measure the exact peaks of closures, bits and nodes')
    .option('--check', 'compare each machine step with a direct simulation')
    .option('--trace', 'print each configuration, decoded from the graph');
}

export function counts(text: string): number[] {
  return text.split(',').map((part) => count(part.trim()));
}

export interface SnapshotFlags {
  readonly snapshotDir?: string;
  readonly snapshotAt?: readonly number[];
  readonly snapshotEvery?: number;
  readonly snapshotSteps?: number;
  readonly snapshotPeak?: boolean;
  readonly force?: boolean;
}

export function snapshotFlags(command: Command, { hasSteps = true } = {}): Command {
  const steps = new Option('--snapshot-steps <n>', 'save a state every so many machine steps');
  return command
    .optionsGroup('Snapshots:')
    .option('--snapshot-dir <folder>', 'where to write snapshots; Ctrl-C or a limit saves a last one')
    .option('--snapshot-at <β,β…>', 'save the states at these β counts', counts)
    .option('--snapshot-every <β>', 'save a state every so many β-steps', positiveCount)
    .addOption(steps.argParser(positiveCount).hideHelp(!hasSteps))
    .option('--snapshot-peak', 'save the state at the peak of closures')
    .option('--force', "replace another run's snapshots in that folder");
}

export interface NotationFlag {
  readonly as?: NotationName;
}

export function notationFlag(command: Command): Command {
  const choices: NotationName[] = ['lambda', 'debruijn', 'blc', 'latex', 'scheme'];
  return command
    .optionsGroup('Options:')
    .addOption(new Option('--as <notation>', 'how to print terms (default: lambda)').choices(choices));
}

/** Adds a list of example command lines to a command's help. */
export function examples(command: Command, ...lines: string[]): Command {
  return command.addHelpText('after', `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`);
}
