import { expect, test } from 'vitest';
import { fixture, like, outcome, refusals, warnings } from './support.ts';

/** The rules start on line 8. */
const nju = (tapes, ...rules) =>
  [
    `#N = ${tapes}`,
    '#Q = {s, s,final , other}',
    '#S = {a,b}',
    '#G = {a,b,B}',
    '#q0 = s',
    '#B = B',
    '#F = {final}',
    ...rules,
  ].join('\n');

test.each([
  ['two tapes', fixture('nju-copy.tm'), 'aab', 'accept done 8 baa|'],
  ['* as anything but the blank', nju(1, 's * * r s'), 'ab', 'reject s 2 ab'],
  ['the fewest * first', nju(1, 's * b r s', 's b a r s'), 'ab', 'reject s 2 ba'],
  ['a final state that was left', nju(1, 's a a r final', 'final * * r s'), 'ab', 'accept s 2 ab'],
  ['a final state that was not reached', nju(1, 's a a r final', 'final * * r s'), 'ba', 'reject s 0 ba'],
  ['a final start state', nju(1, 's a a r other').replace('{final}', '{s}'), 'a', 'accept other 1 a'],
  ['no final states', nju(1, 's a a r final').replace('{final}', '{}'), 'a', 'reject final 1 a'],
])('reads %s', async (_, text, word, wanted) => {
  expect(await outcome(text, word)).toBe(wanted);
});

test('a word outside #S is refused', async () => {
  await expect(outcome(nju(1), 'aB')).rejects.toThrow("'B' at position 2");
});

test('a tie between wildcards gets a warning', async () => {
  expect(await warnings(nju(2, 's a* ** rr s', 's *a ** ll s'))).toEqual(like(/^9: .*line 8/));
});

test.each([
  [nju(1, 's a a r fnal'), /^8: .*did you mean 'final'/],
  [nju(1, 's a a r t', 't a a r s'), /^8: the state 't' is not declared \(add it to #Q on line 2/],
  [nju(1, 's a x r s'), /^8: 'x' is not in the tape alphabet/],
  [nju(2, 's aa a rr s'), /^8: expected 2 characters/],
  [nju(1, 's a a r s', 's a a l s'), /^9: .*nondeterministic/],
  [nju('x'), /^1: expected a number of tapes/],
  [nju(1).replace('{a,b}', '{a b}'), /^3: expected a set/],
  [nju(1).replace('#q0 = s', ''), /'#q0' is missing/],
  [nju(1e9), /limit on tapes/],
])('refuses file %#', async (text, message) => {
  expect(await refusals(text)).toEqual(like(message));
});
