import { expect, test } from 'vitest';
import { parseMachine } from '../../../encoder/formats/index.ts';
import { fixture, like, outcome, refusals, warnings } from './support.ts';

/** The rules of the state `s` start on line 6. */
const yaml = (...rules) =>
  ["blank: ' '", 'start state: s', 'table:', '  done:', '  s:', ...rules.map((rule) => `    ${rule}`)].join('\n');
const exported = (text) => `name: mine\nsource code: |\n${text.replace(/^/gm, '  ')}\npositions:\n  s: {x: 1, y: 2}\n`;

test.each([
  ['the sample 0011 as text', fixture('even-ones.yaml'), undefined, 'accept accept 5 0011'],
  ['both kinds of list', fixture('even-ones.yaml'), 'x1x', 'reject reject 4 x1x'],
  ['an export', exported(fixture('even-ones.yaml')), undefined, 'accept accept 5 0011'],
  ['a null state', yaml('a: {write: b, R}', 'b: {R: null}', 'c: {R: ~}'), 'abcd', 'halt s 3 bbcd'],
  ['a list over a later digit', yaml('[0,1]: {write: x, R}', '0: {write: y, R}'), '0', 'halt s 1 x'],
  ['a later letter over a list', yaml('[a,b]: {write: x, R}', 'a: {write: y, R}'), 'ab', 'halt s 2 yx'],
  ['a comma as a symbol', yaml("',': R", "'a,,,b': R", "[c, ',']: R"), 'a,bc', 'halt s 4 a,bc'],
  ['aliases', yaml('a: &go {write: x, R}', 'b: *go'), 'ab', 'halt s 2 xx'],
  ['braces that are not indented', yaml('a: {write: x,', 'R: done', '}'), 'a', 'halt done 1 x'],
  ['braces at the margin', `${yaml()} {\n'}': R, # {\n[a,b]: {R: done}\n}`, '}a', 'halt done 2 }a'],
  ['comments that touch', yaml('a: {R}# on', "b: 'R'# on"), 'ab', 'halt s 2 ab'],
  ['[] as no rules', yaml('a: {R: done}').replace('done:', 'done: []'), 'a', 'halt done 1 a'],
  ['a tab after the spaces', yaml('a: R', '\tb: R'), 'ab', 'halt s 2 ab'],
  ['merged maps', `x: &x {a: L, b: R}\ny: &y {<<: [*x, *y]}\n${yaml('a: R', '<<: *y')}`, 'ab', 'halt s 2 ab'],
  ['a curly quote as a symbol', yaml('’: R'), '’', 'halt s 1 ’'],
  ['tabs and header case', 'Blank: 0\nStart  State: s\nTABLE:\n\ts:\n\t\t1: R', '101', 'halt s 1 101'],
])('reads %s', async (_, text, word, wanted) => {
  expect(await outcome(text, word)).toBe(wanted);
});

test('an export gives its name, and lines count from the top of the file', async () => {
  const machine = await parseMachine(exported(yaml('a: {L: s}', '[b]: R')));
  expect(machine).toMatchObject({ name: 'mine', rules: [{ line: 8 }, { line: 9 }] });
});

test.each([
  [`${yaml('a: R')}\ninptu: a`, /^7: the key 'inptu' is skipped.*did you mean 'input'/],
  [`${yaml('a: R')}\nBlank: x`, /^7: the key 'Blank' is skipped/],
  [`${yaml('a: R')}\nother:\n  a: L`, /^7: the key 'other' is skipped.*indent it/],
  [yaml('a: R', 'blank: L'), /^7: 'blank' is not one symbol, so it never matches/],
  [yaml("'a, b': R"), /^6: ' b' is not one symbol/],
  ['blank: 0\nstart state: s\ntable:\n\ts:\n\t\ta: R', /^4: .*tab, which turingmachine.io does not count/],
])('file %# runs with a warning', async (text, message) => {
  expect([await outcome(text, 'ab'), await warnings(text)]).toEqual(['halt s 1 ab', like(message)]);
});

test('overlapping keys get a warning', async () => {
  expect(await warnings(yaml('[0,1]: L', '0: R'))).toEqual(like(/^6: .*overrides the one on line 7/));
});

test.each([
  [yaml('a: {R: dnoe}'), /^6: there is no state 'dnoe' .*did you mean 'done'/],
  [yaml('a: {write:1, R}'), /^6: .*space after the colon/],
  [yaml('a: {L, R}'), /^6: expected exactly one of L and R/],
  [yaml('a: {write: 10, R}'), /^6: expected a symbol/],
  [yaml('a: r'), /^6: expected L, R, a synonym.*did you mean 'R'/],
  [yaml('a: R', 'b: {R'), /^7: the '{' is not closed/],
  [`${yaml()}\n  s:`, /^6: .*in the table already/],
  [yaml().replace('blank', 'blnak'), /^1: .*did you mean 'blank'/],
  [`${yaml('a: R')}\n\tb: R`, /^7: this line is indented with a tab/],
  [yaml("' ’: R", 'a: R'), /^6: .*curly quotes/],
  [yaml('‘#’: R'), /^6: .*curly quotes/],
  [yaml('[a, “ ”]: R'), /^6: .*curly quotes/],
  [yaml('a: {write: ’ ’, R}'), /^6: .*curly quotes/],
  [`${yaml()}\ninput: ‘ab’`, /^6: .*curly quotes/],
  [`${yaml()}\n---\n${yaml()}`, /^6: a second YAML document/],
  [yaml().replace("blank: ' '", ''), /the header 'blank' is missing/],
  [yaml('['.repeat(50_000)), /limit on YAML nesting/],
])('refuses file %#', async (text, message) => {
  expect(await refusals(text)).toEqual(like(message));
});
