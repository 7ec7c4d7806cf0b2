import { expect, test } from 'vitest';
import { like, outcome, refusals, warnings } from '../support.ts';
import { slip } from './support.ts';

const RULES = 'q0 a -> q0 a R\nq0 _ -> yes _ S';
/** The line is the third. */
const withRule = (line) => `start: q0\naccept: yes\n${line}\nq0 _ -> yes _ S`;

test.each([
  ['slip-no-colons.tm', [1, 2]],
  ['slip-half-arrows.tm', [1, 2, 3, 4]],
  ['slip-no-arrows.tm', [3, 4]],
  ['slip-some-arrows.tm', [3, 4, 5, 6]],
])('each slip of %s is told at its line, and the lines that it offers make the machine', async (name, lines) => {
  const problems = await refusals(slip(name));
  expect(problems.map((problem) => Number.parseInt(problem, 10))).toEqual(lines);
  const mended = slip(name).split('\n');
  for (const [at, problem] of problems.entries()) mended[lines[at] - 1] = /\(write '(.*)'\)$/.exec(problem)[1];
  expect(await outcome(mended.join('\n'), 'a')).toMatch(/^accept yes/);
});

test.each([
  ...['>', '=>', '-->', '- >', '–>', '⟶', '=', ':', '<-', '|'].map((arrow) => [`q0 a ${arrow} q0 a R`, 'arrow']),
  ...['q0, a -> q0, a, R', 'q0,a->q0,a,R', 'q0 , a -> q0 , a , R', 'q0 a -> q0 a R.'].map((it) => [it, 'spaces']),
  ...['(q0, a) -> (q0, a, R)', 'δ(q0, a) = (q0, a, R)', '(q0, a, q0, a, R)'].map((it) => [it, 'spaces']),
  ...['q0 a -> a R q0', 'q0 a -> q0 R a', 'q0 a -> a q0 R', 'a q0 -> q0 a R', 'q0 a a R q0'].map((it) => [it, 'order']),
  ...['q0 a -> q0 a right', 'q0 a q0 a >', 'q0, a -> q0, a, +1', 'q0 a → q0 a right'].map((it) => [it, 'a move is']),
  ...['# on', '-- on', '(on)', '/* on */'].map((comment) => [`q0 a -> q0 a R ${comment}`, 'comment']),
  ["q0 'a' -> q0 “a” R", 'quotes'],
  ['1. q0 a -> q0 a R', 'numbers'],
])('%s is mended, for its %s', async (line, cause) => {
  expect(await refusals(withRule(line))).toEqual(like(new RegExp(`^3: .*${cause}.*write 'q0 a -> q0 a R'`)));
});

test.each([
  ['q0 a -> q0 R', /add the symbol to write, as in 'q0 a -> q0 a R'/],
  ['q0 a -> q0 a', /add the move/],
  ['q0 a -> yes', /as in 'q0 a -> yes a S'/],
  ['q0 a -> b R', /name the next state .* 'q0 a -> q0 b R'/],
  ['q0 a -> q0 aR', /space before the move/],
  ['q0   -> yes _ S', /a blank is '_'/],
  ['q0 blank -> yes blank S', /write '_' for a blank/],
  ['q0 a, b -> q0 * R', /write a rule for each/],
  ['q0 [ab] -> q0 * R', /write a rule for each/],
  ['q0 !a -> q0 * R', /that symbol first/],
  ['q0 a -> q0 ; R', /';' starts a comment/],
  ['go right a -> q0 a R', /name is one word/],
  ['q0 a -> q0 a R q0 b -> q0 b R', /a line of its own/],
  ['-- scans the word', /comment with ';'/],
  ['states: q0 yes', /remove this line/],
  ['input: {a, b}', /'input: a b'/],
  ['alphabet: a b', /'input: a b'/],
])('%s gets one error, with advice', async (line, advice) => {
  expect(await refusals(withRule(line))).toEqual(like(new RegExp(`^3: .*${advice.source}`)));
});

test('a rule of two tapes that writes on the input is told so', async () => {
  expect(await refusals('start: s\naccept: y\ns < _ -> y < R _ S')).toEqual(like(/^3: .*read-only/));
});

test.each([
  'start = q0',
  'start -> q0',
  'start; q0',
  'start state: q0',
  'initial: q0',
  'init: q0',
  'strat q0',
  'start：q0',
])('the header %s gets one error, with the right line', async (header) => {
  for (const rules of [RULES, 'q0 a -> yes a R']) {
    expect(await refusals(`${header}\naccept: yes\n${rules}`)).toEqual(like(/^1: .*'start: q0'/));
  }
});

test('rules in Morphett’s order under the headers of a .tm file are mended', async () => {
  const problems = await refusals('start: q0\naccept: yes\nq0 a a R q0\nq0 b b R q0\nq0 _ _ S yes');
  expect(problems).toEqual(like(/^3: /, /^4: /, /^5: .*write 'q0 _ -> yes _ S'/));
});

test.each([
  [`start: q0\naccept: {yes}\n${RULES}`, /^2: .*did you mean 'yes'/],
  [`start: q0\naccept: done\n${RULES}`, /^2: .*did you mean 'yes'/],
  [`start: q1\naccept: yes\n${RULES}`, /^1: .*the first rule is for 'q0'/],
  [withRule('q0 a -> qO a R'), /^3: .*did you mean 'q0'/],
  [withRule('q0: a -> q0 a R'), /^3: .*did you mean 'q0'/],
])('%j is a machine, but gets a warning', async (text, warning) => {
  expect(await warnings(text)).toEqual(like(warning));
});
