import { expect, test } from 'vitest';
import { describeProfile } from '../../cli/reports/profile.ts';
import { graphrun } from '../support/cli.ts';

const RUN = ['examples/zeros-ones.tm', '0011'];

test('a table has counts, shares and bars, and names stay text', () => {
  const profile = [
    { name: 'a\u001b[2J', beta: 3000, closures: 0 },
    { name: 'go', place: 'f.lam:2:1', beta: 999, closures: 1 },
    { name: null, beta: 1, closures: 3 },
  ];
  expect(describeProfile(profile)).toEqual([
    'definition                 β-steps  share                   closures  share',
    'a\\u{1b}[2J                   3,000  75.0% ████████████████         0',
    'go at f.lam:2:1                999  25.0% █████▍                   1  25.0% █████▍',
    '(outside all definitions)        1  <0.1%                          3  75.0% ████████████████',
  ]);
});

test('a long table keeps the dearest rows of each column, and sums the others', () => {
  const profile = Array.from({ length: 50 }, (_, at) => ({
    name: `d${at}`,
    beta: 50 - at,
    closures: Number(at === 40),
  }));
  const lines = describeProfile(profile);
  expect(lines).toHaveLength(23);
  expect(lines[21]).toMatch(/^d40 +10 .* 1 100\.0% █+$/);
  expect(lines[22]).toMatch(/^\(29 more, in --json\) +455 +35\.7% +0$/);
});

test('a count that is too large has no share', () => {
  expect(describeProfile([{ name: 'd', beta: Infinity }])[1]).toBe('d           too large');
});

test("eval's table is a comment, so the output is still a term", () => {
  const { stdout } = graphrun(['eval', '-e', 'two = \\f x. f (f x); two two', '--normal', '--space', '--profile']);
  expect(stdout).toMatch(/^-- two +6 100\.0% █+ +\d+ 100\.0% █+$/m);
  expect(graphrun(['eval', '-', '--json'], { input: stdout }).json.beta).toBe(0);
});

test('run takes an edited term, and measures and profiles it', () => {
  const input = 'slow = λp. p; λinput. slow λx y. x';
  expect(graphrun([...RUN, '--term', '-', '--profile', '--space', '--json'], { input }).json).toMatchObject({
    result: 'accept',
    steps: 21,
    beta: 2,
    space: { closures: 1 },
    profile: [
      { name: 'input', beta: 0, closures: 1 },
      { name: null, beta: 1, closures: 0 },
      { name: 'slow', beta: 1, closures: 0 },
    ].sort((a, b) => b.beta - a.beta),
  });
});

test.each([
  [[...RUN, '--term', '-', '--trace'], 'drop --trace, or --term'],
  [[...RUN, '--term', '-', '--snapshot-peak'], 'drop the --snapshot flags'],
  [[...RUN, '--term', '-'], 'standard input: the term answers reject'],
  [[...RUN, '--profile', '--without', 'collection'], 'or drop --profile'],
])('%j is refused', (args, message) => {
  const refusal = { status: 2, stdout: '', stderr: expect.stringContaining(message) };
  expect(graphrun(args, { input: 'λinput x y. y' })).toMatchObject(refusal);
});
