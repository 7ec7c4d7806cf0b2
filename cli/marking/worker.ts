// A thread that marks the files which it is sent, one at a time.
import { parentPort, workerData } from 'node:worker_threads';
import type { Machine } from '../../encoder/internal.ts';
import { Examiner, Model, type TestCase } from '../../encoder/marking/index.ts';
import { Slicer } from '../../engine/internal.ts';
import { type ClassFlags, type HandedIn, markFile } from './mark-file.ts';

export interface Briefing {
  readonly flags: ClassFlags;
  readonly tests: readonly TestCase[];
  readonly model?: { readonly machine: Machine; readonly answers: string[] };
}

const { flags, tests, model }: Briefing = workerData;
const examiner = new Examiner(tests, model && new Model(model.machine, flags, model.answers), flags, new Slicer());
parentPort?.on('message', async (file: HandedIn) => parentPort?.postMessage(await markFile(file, examiner, flags)));
