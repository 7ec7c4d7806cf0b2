import { existsSync, readFileSync, statSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Command } from 'commander';
import { encodeRun } from '../../encoder/internal.ts';
import { enforce, grouped, InputError, MEGABYTE, startOf } from '../../engine/internal.ts';
import {
  encodeSnapshot,
  isSnapshot,
  SNAPSHOT_SIZE,
  type Snapshot,
  VIEWED_SNAPSHOT,
  viewerHtml,
} from '../../snapshots/internal.ts';
import { concerning } from '../errors.ts';
import { nameOfFile, protectSources, readBytes, writeAtomically } from '../files.ts';
import type { JsonFlag, MachineFlags, WordFlags } from '../flags.ts';
import { examples, jsonFlag, machineFlags, wordFlags } from '../flags.ts';
import { installedFile } from '../installed.ts';
import { loadMachine } from '../load-machine.ts';
import { givenWord } from '../load-word.ts';
import { print, printJson, printRaw } from '../output.ts';
import { isFolder, loadSnapshot } from '../snapshots/load.ts';

type Flags = MachineFlags & WordFlags & JsonFlag & { readonly output: string };

export function declare(graphrun: Command): void {
  const command = graphrun
    .command('view')
    .summary('write a page that steps through a run in the browser')
    .description('Write one self-contained page that steps through a run. A snapshot may stand for the machine.');
  jsonFlag(wordFlags(machineFlags(command))).option(
    '-o, --output <file>',
    'the page, or - for standard output',
    'run.html',
  );
  examples(
    command,
    'graphrun view examples/zeros-ones.tm 0011 -o run.html',
    'graphrun view snaps/*-peak.grsnap -o peak.html',
  ).action(view);
}

async function view(argument: string, input: string | undefined, flags: Flags): Promise<void> {
  const { output, json } = flags;
  if (output === '-' && json) throw new InputError({ cause: '--json needs standard output', remedy: 'give -o a file' });
  protectSources(output, [argument, flags.inputFile]);
  const snapshot = encodeSnapshot(await (namesSnapshot(argument) ? saved : start)(argument, input, flags));
  enforce(VIEWED_SNAPSHOT, snapshot.length / MEGABYTE, 'use a shorter word, or an earlier snapshot');
  const built = (name: string): Buffer => readFileSync(installedFile(`viewer/${name}`));
  const html = viewerHtml({
    script: built('page.js').toString(),
    style: built('style.css').toString(),
    worker: gzipSync(built('worker.js')).toString('base64'),
    snapshot: Buffer.from(snapshot).toString('base64'),
  });
  if (output === '-') return printRaw(html);
  writeAtomically(output, html);
  const bytes = Buffer.byteLength(html);
  if (json) printJson({ file: output, bytes });
  else print(`wrote ${output} (${grouped(Math.round(bytes / 1000))} kB): open it in a browser`);
}

/** A pipe can be read only once, so it is taken for a machine. */
function namesSnapshot(path: string): boolean {
  if (path.endsWith('.grsnap')) return true;
  if (path === '-' || !existsSync(path)) return false;
  return isFolder(path) || (statSync(path).isFile() && isSnapshot(readBytes(path, SNAPSHOT_SIZE)));
}

function saved(path: string, input: string | undefined, flags: Flags): Snapshot {
  const { inputFile, pattern, encoding, format, start } = flags;
  if ((input ?? inputFile ?? pattern ?? encoding ?? format ?? start) === undefined) return loadSnapshot(path).snapshot;
  const cause = 'a snapshot has its own machine, word and encoding';
  throw new InputError({ file: path, cause, remedy: 'give it alone, and change the word or the encoding in the page' });
}

async function start(argument: string, input: string | undefined, flags: Flags): Promise<Snapshot> {
  const machine = await loadMachine(argument, flags);
  const word = givenWord(input, flags) ?? machine.sample ?? '';
  const run = await concerning(nameOfFile(argument), () => encodeRun(machine, word, flags.encoding));
  return { program: run.program, run, moment: startOf(run.program) };
}
