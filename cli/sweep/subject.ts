// What a command line asks to sweep.
import { basename } from 'node:path';
import { describeRule, type Encoding, type Machine, ruleWritingInput } from '../../encoder/internal.ts';
import { InputError } from '../../engine/internal.ts';
import { fingerprintOf, type Sweep } from '../../snapshots/sweep/index.ts';
import { warn } from '../errors.ts';
import { nameOfFile } from '../files.ts';
import type { SweepFlags } from './flags.ts';

export async function identify(machine: Machine, argument: string): Promise<Pick<Sweep, 'name' | 'fingerprint'>> {
  return { name: machine.name ?? basename(nameOfFile(argument)), fingerprint: await fingerprintOf(machine) };
}

/** The seed counts only if the pattern has a `{` that is not escaped. */
export function wordsOf(pattern: string, seed = 1): Pick<Sweep, 'pattern' | 'seed'> {
  return { pattern, seed: pattern.replace(/\\./gs, '').includes('{') ? seed : null };
}

export function askedEncodings({ compare, encoding }: SweepFlags): Encoding[] | undefined {
  return compare ? ['log', 'reference'] : encoding && [encoding];
}

/** Unless the flags say otherwise, `log` wherever the first tape can serve as a read-only input. */
export function encodingsFor(machine: Machine, file: string, flags: SweepFlags): Encoding[] {
  const writer = machine.readOnlyInput ? undefined : ruleWritingInput(machine);
  if (!writer) return askedEncodings(flags) ?? ['log'];
  const { line } = writer;
  const writes = `the rule '${describeRule(machine, writer)}' writes tape 1`;
  if (flags.compare) {
    const cause = `--compare needs the log encoding, and so a read-only input, but ${writes}`;
    throw new InputError({ file, line, cause, remedy: 'leave out --compare; the input then counts as work space' });
  }
  if (!flags.encoding) {
    const cause = `${writes}, so the input counts as work space and the encoding is reference`;
    warn({ file, line, cause, remedy: 'to use less than linear space, a machine must leave its input as it is' });
  }
  return [flags.encoding ?? 'reference'];
}
