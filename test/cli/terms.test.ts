import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { graphrun, scratchFolder } from '../support/cli.ts';

const evaluate = (args, options) => graphrun(['eval', ...args], options);

test('eval says which form it reached, in a comment that reads back', () => {
  const { stdout, status } = evaluate(['-e', '(\\x y. (\\z. z) x) a']);
  expect([status, stdout]).toEqual([0, 'λy. (λz. z) a\n-- weak head normal form, after 1 β-step\n']);
  expect(evaluate(['-', '--normal', '--json'], { input: stdout }).json).toEqual({
    result: 'normal',
    term: 'λy. a',
    beta: 1,
    free: ['a'],
  });
});

test('--each-line skips blank lines and comments, and exits 3 if a term has no form', () => {
  const input = '-- two terms\n(\\x. x x) (\\x. x x)\n\n0100100010\n';
  const { status, lines } = evaluate(['-', '--each-line', '--json', '--as', 'blc'], { input });
  expect([status, lines]).toMatchObject([
    3,
    [
      { result: 'loops', term: null },
      { term: '0010', beta: 1 },
    ],
  ]);
});

test('--each-line reports every bad line before it reduces any', () => {
  const file = join(scratchFolder(), 'terms.lam');
  writeFileSync(file, 'a\n(b\nc\nd )\n');
  const { status, stdout, stderr } = evaluate([file, '--each-line']);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/terms\.lam:2:1: .*never closed[\s\S]*terms\.lam:4:3: .*\n {2}\| d \)\n {2}\| {3}\^/);
});

test('--trace prints the term after each β-step', () => {
  const { lines } = evaluate(['-e', '(λx. x x) (λy. y)', '--trace', '--json']);
  expect(lines.map(({ beta, term }) => `${beta} ${term}`).slice(1)).toEqual([
    '1 (λy. y) (λy. y)',
    '2 λy. y',
    '2 λy. y',
  ]);
});

test('a measure past 2⁵³ is "too large"', () => {
  const term = `let a = λx. x; ${'b = a; a = λp. p a b; '.repeat(60)} in a`;
  expect(evaluate(['-e', term, '--space', '--json']).json.space).toEqual({
    closures: 'too large',
    bits: 'too large',
    nodes: 60,
  });
});

test.each([[[]], [['-e', 'x', '--normal', '--space']]])('eval %j is bad usage', (args) => {
  expect(evaluate(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^error: .*\n {2}help: /),
  });
});

test.each([
  ['lambda', 'log', '0011', '0000110'],
  ['lambda', 'reference', '001', '000010'],
  ['blc', 'log', '001', '000010'],
])('encode --as %s under %s pipes into eval, with the verdict and β count of the run', (as, encoding, word, answer) => {
  const machine = ['examples/zeros-ones.tm', word, '--encoding', encoding];
  const input = graphrun(['encode', ...machine, '--as', as]).stdout;
  const { beta } = graphrun([...machine, '--json']).json;
  expect(evaluate(['-', '--json', '--as', 'blc'], { input }).json).toMatchObject({ term: answer, beta });
});

test("the listing has the paper's names, and eval names the answer by them", () => {
  const input = graphrun(['encode', 'examples/parity.tm', '1']).stdout;
  expect(input).toContain('\nlookup_O_0 = λs k. k input_0;\n');
  expect(input).toContain('\nlookup = fix lookupaux;\n');
  expect(evaluate(['-'], { input }).stdout).toBe('λx y. y\n-- weak head normal form (reject), after 502 β-steps\n');
});

test('odd state names stay text in every notation', () => {
  const input = 'start: \\end{x}$%\naccept: λ(#)\n\\end{x}$% * -> λ(#) 1 R\n';
  const encoded = (as) => graphrun(['encode', '-', '', '--as', as], { input }).stdout;
  expect(evaluate(['-', '--json'], { input: encoded('lambda') }).json.name).toBe('accept');
  for (const as of ['latex', 'scheme']) expect(encoded(as)).not.toMatch(/\\end\{x|\$%|\(#\)/);
});

test('an evaluation that is stopped and resumed prints what an unbroken one does', () => {
  const folder = scratchFolder();
  const term = ['-e', 'two = λf x. f (f x); two two two (λy. y) (λfoo bar. free bar)', '--space'];
  const stopped = evaluate([...term, '--max-beta', '20', '--snapshot-dir', folder]);
  expect([stopped.status, stopped.stderr]).toEqual([3, expect.stringContaining('to continue: graphrun resume')]);
  expect(graphrun(['resume', folder]).stdout).toBe(evaluate(term).stdout);
});

test('a term nested 200,000 deep is snapshotted, resumed and printed', () => {
  const folder = scratchFolder();
  const input = `(λx y. ${'y ('.repeat(200_000)}x${')'.repeat(200_000)}) a f`;
  expect(evaluate(['-', '--max-beta', '1', '--snapshot-dir', folder], { input }).status).toBe(3);
  expect(graphrun(['resume', folder, '--json']).json.term).toBe(`${'f ('.repeat(199_999)}f a${')'.repeat(199_999)}`);
});
