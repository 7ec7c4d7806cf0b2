// Finding and reading the files of a class.
import { declaresVerdicts, type Machine, onlyMachine, parseMachines } from '../../encoder/internal.ts';
import type { Problem } from '../../engine/internal.ts';
import { expandWildcards } from '../host/wildcards.ts';
import { machineText } from '../inputs/machine.ts';
import type { MachineFlags } from '../inputs/machine-flags.ts';

export interface ReadMachine {
  readonly machine: Machine;
  readonly warnings: readonly Problem[];
}

/**
 * Each file once. Among several patterns, one that matches nothing stays, and is reported as a missing file.
 * So does a folder that cannot be listed, since a student's work may be in it.
 */
export function filesOf(patterns: readonly string[]): string[] {
  const files = patterns.flatMap((pattern) => {
    const closed: string[] = [];
    try {
      return [...expandWildcards([pattern], (folder) => closed.push(folder)), ...closed];
    } catch (error) {
      if (patterns.length === 1) throw error;
      return closed.length > 0 ? closed : pattern;
    }
  });
  return [...new Set(files)];
}

/** In a class, --accept is for the files that have such a state, and that cannot say themselves which ones accept. */
export async function readSubmission(file: string, flags: MachineFlags): Promise<ReadMachine> {
  const text = machineText(file);
  const read = async (accept?: readonly string[]): Promise<ReadMachine> => {
    const warnings: Problem[] = [];
    const machines = await parseMachines(text, { ...flags, accept, onWarning: (warning) => warnings.push(warning) });
    return { machine: onlyMachine(machines), warnings };
  };
  const asWritten = await read();
  const { machine } = asWritten;
  const named = flags.accept?.filter((wanted) => machine.states.some(({ name }) => name === wanted.normalize('NFC')));
  return named?.length && !declaresVerdicts(machine) ? read(named) : asWritten;
}
