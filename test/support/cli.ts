import { spawn, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';
import { IS_FULL_RUN } from './size.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).bin.graphrun);

/**
 * Runs the built CLI to its end. `lines` and `json` parse its output: every line, or the last.
 *
 * `options` are those of `spawnSync`. A command gets a process of its own if it has options besides `cwd` and `input`,
 * or uses its streams through `--io` or `/dev/`, and always in a full run. Otherwise it runs in a thread.
 */
export function graphrun(args, { cwd = ROOT, input, ...options } = {}) {
  const usesStreams = args.some((arg) => /^(--io$|\/dev\/)/.test(arg));
  const needsProcess = IS_FULL_RUN || Object.keys(options).length > 0 || usesStreams;
  const run = needsProcess ? runInProcess : runInThread;
  const { status, stdout, stderr } = run(args.map(String), { cwd, input, ...options });
  return {
    status,
    stdout,
    stderr,
    get lines() {
      return stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line));
    },
    get json() {
      return this.lines.at(-1);
    },
  };
}

const runInProcess = (args, options) =>
  spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });

const RUNNING = -1;
const PATIENCE_MILLISECONDS = 300_000;
const threadStatus = new Int32Array(new SharedArrayBuffer(4));
let thread = null;

function runInThread(args, { cwd, input = '' }) {
  const workerData = { bin: BIN, status: threadStatus };
  thread ??= new Worker(join(ROOT, 'test/support/cli-thread.mjs'), { workerData, execArgv: [] });
  thread.unref();
  const folder = mkdtempSync(join(tmpdir(), 'graphrun-'));
  const [stdin, stdout, stderr] = ['stdin', 'stdout', 'stderr'].map((name) => join(folder, name));
  writeFileSync(stdin, input);
  const descriptors = [openSync(stdin, 'r'), openSync(stdout, 'w'), openSync(stderr, 'w')];
  const home = process.cwd();
  try {
    process.chdir(cwd);
    threadStatus[0] = RUNNING;
    thread.postMessage({ args, descriptors });
    if (Atomics.wait(threadStatus, 0, RUNNING, PATIENCE_MILLISECONDS) === 'timed-out') {
      thread.terminate();
      thread = null;
      throw new Error(`graphrun ${args.join(' ')} did not end`);
    }
    return { status: threadStatus[0], stdout: readFileSync(stdout, 'utf8'), stderr: readFileSync(stderr, 'utf8') };
  } finally {
    process.chdir(home);
    for (const descriptor of descriptors) closeSync(descriptor);
    rmSync(folder, { recursive: true });
  }
}

/** Starts the built CLI, for tests that send it signals. */
export function startGraphrun(args) {
  const child = spawn(process.execPath, [BIN, ...args.map(String)], { cwd: ROOT });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  onTestFinished(() => child.kill('SIGKILL'));
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
  return { child, output, ended };
}

/** A folder that is removed after the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'graphrun-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
