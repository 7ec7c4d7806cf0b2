import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Runner } from '../../engine/run/runner.ts';
import { decodeSnapshot, graphBytes } from '../../snapshots/format/index.ts';
import { BIN, graphrun, ROOT, scratchFolder, startGraphrun } from '../support/cli.ts';

const ZEROS_ONES = ['examples/zeros-ones.tm', '--pattern', '0^n 1^n'];
const PARITY = ['examples/parity.tm', '--pattern', '1^n'];
const GOLDEN = join(ROOT, 'test/snapshots/sweep/fixtures/version-1.jsonl');
const space = (...args) => graphrun(['space', ...args]);
const saved = (file) => readFileSync(file, 'utf8').split('\n').slice(0, -1).map(JSON.parse);

test('zeros-ones trades time for space', () => {
  const [csv, plot] = ['a.csv', 'a.svg'].map((name) => join(scratchFolder(), name));
  const { status, json } = space(...ZEROS_ONES, '--n', '4..256', '--compare', '--json', '--csv', csv, '--plot', plot);
  expect(status).toBe(0);
  expect(json).toMatchObject({
    encoding: 'log',
    growth: { cells: 'logarithmic', closures: 'logarithmic', beta: 'superlinear' },
    fits: { closures: { formula: '24 + 3·log₂ length' } },
    claim: 'consistent',
    reference: { growth: { cells: 'logarithmic', closures: 'linear', beta: 'linear' }, claim: 'violated' },
  });
  expect(json.points.map(({ closures }) => closures)).toEqual([33, 36, 39, 42, 45, 48, 51]);
  const rows = readFileSync(csv, 'utf8').trimEnd().split('\n');
  expect(rows).toHaveLength(15);
  expect(rows[0]).toBe('n,length,result,steps,cells,beta,closures,bits,nodes,bytes,overhead,timeRatio,encoding');
  expect(rows[1]).toBe(`${Object.values(json.points[0])},log`);
  expect(readFileSync(plot, 'utf8')).toContain('reference encoding');
});

test.each([
  [[...ZEROS_ONES, '--encoding', 'reference'], 'logarithmic', 'linear', 'violated', 1],
  [PARITY, 'constant', 'logarithmic', 'consistent', 0],
  [['examples/palindrome-copy.tm', '--pattern', '(01)^n (10)^n', '--n', '4..64'], 'linear', 'linear', 'consistent', 0],
  [[...PARITY, '--n', '4,8,16'], 'unclear', 'unclear', 'inconclusive', 0],
  [[...PARITY, '--max-beta', '5000'], 'unclear', 'unclear', 'inconclusive', 3],
])('%j has %s cells and %s closures: %s', (args, cells, closures, claim, status) => {
  expect(space(...args, '--json')).toMatchObject({ status, json: { growth: { cells, closures }, claim } });
});

test('a point is the run of its word, on either engine, and its snapshot is the peak', () => {
  const folder = scratchFolder();
  const words = ['examples/majority.tm', '--seed', 7, '--json', '--pattern'];
  const [point] = space(...words, '{01}^n', '--n', 20, '--snapshot-dir', folder).json.points;
  const { result, steps, cells, beta, space: peaks } = graphrun([...words, '{01}^20', '--space']).json;
  expect(point).toMatchObject({ result, steps, cells, beta, ...peaks });
  expect(space(...words, '{01}^n', '--n', 20, '--engine', 'compiled').json.points).toEqual([{ ...point, nodes: null }]);
  const { program, moment } = decodeSnapshot(readFileSync(join(folder, 'log-n0000020.grsnap')));
  expect(graphBytes(program, moment.state)).toBe(point.bytes);
  const peakBy = (until) => {
    const runner = new Runner(program, { space: true });
    runner.advance({ beta: until });
    return runner.peaks().closures;
  };
  expect(peakBy(moment.beta)).toBe(point.closures);
  expect(peakBy(moment.beta - 1)).toBeLessThan(point.closures);
});

test("another sweep's snapshots are replaced only under --force", () => {
  const folder = scratchFolder();
  const flags = ['--n', 4, '--snapshot-dir', folder];
  const contents = () => readFileSync(join(folder, readdirSync(folder)[0]));
  space(...PARITY, ...flags);
  const before = contents();
  expect(space(...PARITY, ...flags).status).toBe(0);
  expect(space(...ZEROS_ONES, ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(contents()).toEqual(before);
  expect(space(...ZEROS_ONES, ...flags, '--force').status).toBe(0);
  expect(contents()).not.toEqual(before);
});

test('a point at a limit is shown, and left out of the fit', () => {
  const { stdout } = space('--from', GOLDEN, '--encoding', 'log');
  expect(stdout).toMatch(/64 +128 +limit/);
  expect(stdout).toContain('left out: n = 64 (stopped by --max-beta)');
  expect(stdout).toContain('closures ≈ 24 + 3·log₂ length');
  expect(stdout).toContain('evidence, not proof');
});

test('--out skips what is done, mends a torn line, and goes past a limit that was lifted', () => {
  const out = join(scratchFolder(), 'out.jsonl');
  // A figure that no run gives shows that the point was not run again.
  writeFileSync(out, readFileSync(GOLDEN, 'utf8').replace('"bits":388', '"bits":1').slice(0, -30));
  const sweep = [...ZEROS_ONES, '--n', '4..64', '--compare', '--out', out, '--json'];
  const resumed = space(...sweep, '--max-beta', '1e6');
  expect(resumed.stderr).toMatch(/cut short.*has 9 of the 10 points/s);
  expect(resumed.json.points[0].bits).toBe(1);
  expect(saved(out).slice(1)).toEqual(saved(GOLDEN).slice(1));
  expect(space(...sweep).json.points[4]).toMatchObject({ result: 'accept', closures: 45 });
  expect(saved(out)).toHaveLength(11);
});

test('--out and --from refuse the results of another sweep, and change nothing', () => {
  const out = join(scratchFolder(), 'out.jsonl');
  const before = `${JSON.stringify(saved(GOLDEN)[0])}\n{"format"`;
  writeFileSync(out, before);
  for (const [args, message] of [
    [['examples/parity.tm', '--pattern', '0^n 1^n', '--out', out], "not 'even parity'"],
    [['examples/zeros-ones.tm', '--pattern', '0^n', '--out', out], "the pattern '0^n 1^n'"],
    [[...ZEROS_ONES, '--encoding', 'reference', '--out', out], 'the log encoding'],
    [['examples/parity.tm', '--from', out], "not 'even parity'"],
    [['--from', out, '--csv', out], 'the same file'],
  ]) {
    expect(space(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  }
  expect(readFileSync(out, 'utf8')).toBe(before);
});

test('Ctrl-C loses only the points under way', async () => {
  const out = join(scratchFolder(), 'out.jsonl');
  const { child, ended } = startGraphrun(['space', ...ZEROS_ONES, '--n', '4,8,50000', '--out', out, '--json']);
  await vi.waitFor(() => expect(saved(out)).toHaveLength(2), { timeout: 30_000 });
  child.kill('SIGINT');
  const { status, stdout } = await ended;
  expect(status).toBe(130);
  expect(JSON.parse(stdout)).toMatchObject({ interrupted: true, points: [{ n: 4 }, { n: 8 }] });
  expect(saved(out)).toHaveLength(2);
});

test.skipIf(spawnSync('parallel', ['--version']).error)('a sweep spread by GNU parallel merges to the same', () => {
  const folder = scratchFolder();
  const sizes = ['4', '8', '16', '32'];
  const job = [process.execPath, BIN, 'space', ...ZEROS_ONES, '--n', '{}', '--out', join(folder, '{}.jsonl')];
  expect(spawnSync('parallel', ['-q', ...job, ':::', ...sizes], { cwd: ROOT }).status).toBe(0);
  const all = join(folder, 'all.jsonl');
  const merged = space('--from', ...sizes.map((n) => join(folder, `${n}.jsonl`)), '--out', all, '--json');
  expect(merged.json).toEqual(space(...ZEROS_ONES, '--n', '4..32', '--json').json);
  expect(saved(all)).toHaveLength(4);
});

test('a tape that is never changed serves as the read-only input', () => {
  const file = join(scratchFolder(), 'one-tape.tm');
  const sweep = (rule, ...flags) => {
    writeFileSync(file, `start: a\naccept: y\na _ -> y _ S\n${rule}\n`);
    return space(file, '--pattern', '1^n', '--n', 8, '--json', ...flags);
  };
  expect(sweep('a 1 -> a 1 R')).toMatchObject({ stderr: '', json: { encoding: 'log', points: [{ cells: 0 }] } });
  const writing = sweep('a 1 -> a 0 R');
  expect(writing.json).toMatchObject({ encoding: 'reference', points: [{ cells: 9 }] });
  expect(writing.stderr).toMatch(/:4: the rule 'a 1 -> a 0 R' writes tape 1, so the input counts as work space/);
  expect(sweep('a 1 -> a 0 R', '--compare').status).toBe(2);
});

test("a worker's complaint keeps its place", () => {
  const file = join(scratchFolder(), 'off.tm');
  writeFileSync(file, 'start: a\naccept: y\na * * -> a R * S\n');
  const { status, stderr } = space(file, '--pattern', '1^n', '--n', 4);
  expect(status).toBe(2);
  expect(stderr).toMatch(/off\.tm:3: for n = 4, at step 6/);
});

test.each([
  [[], 'needs a machine'],
  [['examples/parity.tm'], 'needs --pattern'],
  [['examples/parity.tm', '--pattern', '1^8'], 'does not grow'],
  [['examples/parity.tm', '--pattern', 'x^n'], "has 'x'"],
  [[...PARITY, '--n', '0..8'], 'A range doubles'],
  [[...PARITY, '--n', '4..1e9'], 'past the limit'],
  [[...PARITY, '--plot', 'a.png'], 'writes SVG'],
  [[...PARITY, '--csv', 'missing/a.csv'], 'no such file'],
  [['--from', 'examples/parity.tm'], 'not a file of sweep results'],
])('%j is refused', (args, message) => {
  expect(space(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});
