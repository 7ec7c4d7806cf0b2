import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { didYouMean, encodeRun, onlyMachine } from '../../encoder/internal.ts';
import { InputError } from '../../engine/internal.ts';
import { attended } from '../attendance.ts';
import { concerning } from '../errors.ts';
import { nameOfFile } from '../files.ts';
import type { JsonFlag, MachineFlags, RunFlags, WordFlags } from '../flags.ts';
import { examples, jsonFlag, machineFlags, runFlags, withoutFlag, wordFlags } from '../flags.ts';
import { loadMachines } from '../load-machine.ts';
import { givenWord } from '../load-word.ts';
import { attendanceFor, reduceMachine, reportRun } from '../machine-run.ts';
import type { SnapshotFlags } from '../snapshots/flags.ts';
import { asksForSnapshots, snapshotFlags } from '../snapshots/flags.ts';
import { setStatus, statusOfResult } from '../status.ts';

type Flags = MachineFlags & WordFlags & RunFlags & SnapshotFlags & JsonFlag & { readonly tests?: string };

export function declare(graphrun: Command): void {
  const command = graphrun.command('run', { isDefault: true }).description('run a machine on a word (the default)');
  wordFlags(machineFlags(command)).option(
    '--tests <file>',
    'run each line of a file: a word, then its expected verdict',
  );
  jsonFlag(snapshotFlags(withoutFlag(runFlags(command))));
  examples(
    command,
    'graphrun examples/zeros-ones.tm 0011',
    "graphrun examples/zeros-ones.tm --pattern '0^64 1^64' --space",
    'graphrun examples/parity.tm 101 --trace --encoding reference',
    'graphrun 1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA --max-steps 1e6 --json',
  ).action(async (machine, input, flags) => {
    refuseMistypedCommand(graphrun, machine);
    await run(machine, input, flags);
  });
}

async function run(argument: string, input: string | undefined, flags: Flags): Promise<void> {
  const { tests, inputFile, pattern, seed } = flags;
  if (tests !== undefined && (input ?? inputFile ?? pattern ?? seed) !== undefined) {
    const remedy = 'leave out INPUT, --input-file, --pattern and --seed';
    throw new InputError({ cause: '--tests takes its words from its file', remedy });
  }
  if (argument === '-' && (tests ?? inputFile) === '-') {
    throw new InputError({
      cause: 'standard input cannot hold both the machine and its words',
      remedy: 'put one in a file',
    });
  }
  const machines = await loadMachines(argument, flags);
  const word = givenWord(input, flags);

  const status = await concerning(nameOfFile(argument), async () => {
    if (tests !== undefined || machines.length > 1) {
      refuseSnapshots(flags);
      const { runList, runTests } = await import('../many-runs.ts');
      return tests === undefined ? runList(machines, word ?? '', flags) : runTests(onlyMachine(machines), tests, flags);
    }
    const encoded = encodeRun(machines[0], word ?? machines[0].sample ?? '', flags.encoding);
    const result = await attended(attendanceFor(flags), (attendance) => reduceMachine(encoded, flags, attendance));
    reportRun(result, flags);
    return statusOfResult(result.result);
  });
  setStatus(status);
}

function refuseSnapshots(flags: SnapshotFlags): void {
  if (!asksForSnapshots(flags)) return;
  throw new InputError({
    cause: 'snapshots record one run, but this makes several',
    remedy: 'leave out the --snapshot flags, or run one machine on one word',
  });
}

function refuseMistypedCommand(graphrun: Command, word: string): void {
  if (!/^[a-z]+$/.test(word) || existsSync(word)) return;
  const names = graphrun.commands.map((command) => command.name());
  const remedy = didYouMean(word, names) ?? 'graphrun --help lists the commands';
  throw new InputError({ cause: `there is no command or file '${word}'`, remedy });
}
