import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { BIN, graphrun, ROOT, scratchFolder, startGraphrun } from '../support/cli.ts';

const ZEROS_ONES = 'examples/zeros-ones.tm';
const LONG_RUN = [ZEROS_ONES, '--pattern', '0^30000 1^30000'];

test('--json gives the fields of a run, and a rejection exits 0', () => {
  const { status, json } = graphrun(['run', ZEROS_ONES, '001', '--space', '--check', '--json']);
  expect(status).toBe(0);
  expect(json).toEqual({
    result: 'reject',
    state: 'check',
    steps: 15,
    cells: 3,
    beta: 2936,
    tapes: ['10'],
    heads: [0],
    output: '10',
    reading: ['>', '1'],
    encoding: 'log',
    space: { closures: 29, bits: expect.any(Number), nodes: 11 },
  });
});

test('the four-state busy beaver has its published figures on compiled code', () => {
  const { json } = graphrun(['1RB1LB_1LA0LC_1RZ1LD_1RD0RA', '--engine', 'compiled', '--json']);
  expect([json.result, json.steps, json.tapes[0].replaceAll('0', '').length]).toEqual(['halt', 107, 13]);
});

test('a long run has its exact β count and peaks on compiled code', () => {
  const { json } = graphrun([ZEROS_ONES, '--pattern', '0^1536 1^1536', '--engine', 'compiled', '--space', '--json']);
  expect(json).toMatchObject({ result: 'accept', beta: 1_464_039_778, space: { closures: 58, nodes: null } });
});

test.each([
  [['--max-steps', '1e3'], { limit: 'steps', steps: 1000 }],
  [['--max-beta', '5_000_000_000'], { limit: 'beta', beta: 5e9 }],
])('%j gives no verdict, and exits 3', (flags, figures) => {
  expect(graphrun([...LONG_RUN, ...flags, '--json'])).toMatchObject({
    status: 3,
    json: { result: 'limit', ...figures },
  });
});

test('Ctrl-C gives the figures so far, and exits 130', async () => {
  const { child, output, ended } = startGraphrun([...LONG_RUN, '--trace']);
  await vi.waitUntil(() => output.stdout !== '', { timeout: 60_000 });
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  expect(status).toBe(130);
  expect(stdout).toMatch(/\ninterrupted\n {2}last in .*\n {2}steps +[\d,]+\n/);
});

test.each([
  [[ZEROS_ONES, '0121'], /'2' at position 3.* 0 1/],
  [['missing.tm'], /missing\.tm: cannot read it: there is no such file/],
  [['examples/'], /it is a folder/],
  [['inspct'], /no command or file 'inspct'[\s\S]*inspect/],
  [[ZEROS_ONES, '--max-steps', '-1'], /--max-steps.*whole number/],
  [[ZEROS_ONES, '--engine', 'fast'], /auto, step, compiled/],
  [[ZEROS_ONES, '--max-memory', '9999'], /limit on graph memory/],
  [[ZEROS_ONES, '--pattern', '0^1000000000000'], /limit on pattern expansion/],
  [[ZEROS_ONES, '01', '--pattern', '0'], /given twice/],
])('%j is refused with its cause, and no stack trace', (args, cause) => {
  const { status, stdout, stderr } = graphrun(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.each([[[]], [['--help']], [['run', '--help']], [['eval', '--help']]])('%j prints help with examples', (args) => {
  expect(graphrun(args)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Usage:[\s\S]*Examples:\n {2}graphrun/),
  });
});

test('control characters from a file reach the terminal as escapes', () => {
  const file = join(scratchFolder(), 'escape.tm');
  writeFileSync(file, 'start: a\naccept: b\u001b[2J\na * -> b\u001b[2J \u0007 R\n');
  for (const args of [[file], [file, '--trace'], [file, '--json'], [file, '\u009b'], ['eval', '-e', '\u001b']]) {
    const { stdout, stderr } = graphrun(args);
    expect(stdout + stderr).toMatch(/\\u/);
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  }
});

const inShell = (script) => spawnSync('bash', ['-c', script, process.execPath, BIN], { cwd: ROOT, encoding: 'utf8' });

test('a closed pipe ends an endless trace quietly', () => {
  const { stdout, stderr } = inShell('set -o pipefail; "$0" "$1" 1RA1RA --trace | head -1; echo $?');
  expect([stdout.split('\n')[1], stderr]).toEqual(['0', '']);
});

test.runIf(existsSync('/dev/full'))('a full disk is an error with a message', () => {
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = graphrun([ZEROS_ONES, '01'], { stdio: ['ignore', full, 'pipe'] });
  closeSync(full);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/the disk is full/)]);
});

test.runIf(process.platform === 'linux')('without address space for WebAssembly, the stepper does the run', () => {
  const { stdout } = inShell(`ulimit -v 4000000; "$0" "$1" ${ZEROS_ONES} --pattern '0^64 1^64' --json`);
  expect(JSON.parse(stdout)).toMatchObject({ result: 'accept', beta: 2_615_214 });
});

test.runIf(process.platform === 'linux').each(['step', 'compiled'])(
  'under a memory cap, a runaway on engine %s meets a limit',
  (engine) => {
    const { status, stdout } = inShell(`ulimit -d 300000; "$0" "$1" 1RA1RA --engine ${engine}`);
    expect([status, stdout.split('\n')[0]]).toEqual([3, 'limit: stopped by --max-memory']);
  },
);

test('the examples are listed, printed and run from any folder', () => {
  const elsewhere = { cwd: scratchFolder() };
  expect(graphrun(['examples', '--json'], elsewhere).json.examples).toContainEqual({
    file: 'examples/parity.tm',
    name: 'even parity',
  });
  const input = graphrun(['examples', 'parity'], elsewhere).stdout;
  expect(graphrun(['-', '11', '--json'], { input }).json).toEqual(
    graphrun(['examples/parity.tm', '11', '--json'], elsewhere).json,
  );
});
