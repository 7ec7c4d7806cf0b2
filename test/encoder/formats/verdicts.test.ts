import { expect, test } from 'vitest';
import { parseMachine } from '../../../encoder/formats/index.ts';
import { canAccept } from '../../../encoder/formats/verdicts.ts';
import { fixture, like, outcome, refusals, warnings } from './support.ts';

const morphett = (name) => `0 _ _ r ${name}`;
const yaml = (name, ...rules) =>
  ["blank: '_'", 'start state: s', 'table:', `  s: {_: {R: "${name}"}}`, `  "${name}":`, ...rules].join('\n');

const NAMES = {
  accept: 'accept Accepted qAccept q_ACCEPTING halt-accept haltaccept accept2 q7_accept final-accept-state accept_even',
  reject: 'reject qReject halt-rejected odd_reject reject_not_equal',
  halt: `done yes not_accepted notAccepted NOTACCEPT halt-unaccepted non-accepting no_accept cannot_accept don't_accept
    !accept ¬accept nicht_accept inacceptable pre_accept almostAccept accept_not acceptNever accept-false accept?
    accept_or_reject reject_accept not_rejected unrejected reject-not`,
};

test.each(Object.entries(NAMES))('the names of ends that give %s', async (verdict, names) => {
  for (const name of names.split(/\s+/)) {
    for (const text of [morphett(name), yaml(name)]) {
      expect((await parseMachine(text)).states[1]).toEqual({ name, verdict });
    }
  }
});

test.each([
  ['0 a a r pre_accept\npre_accept _ _ * halt-accept', 'halt pre_accept 1 aa'],
  ['0 a a r accept\naccept _ _ * halt-accept', 'halt accept 1 aa'],
  ['0 a a r reject\nreject _ _ * 0', 'halt reject 1 aa'],
  ['0 a a r accept\naccept a a r *', 'accept accept 2 aa'],
  ['0 a a r accept\n* b b r 0', 'accept accept 1 aa'],
  ['0 a a r halt-accept\nhalt-accept a a r 0', 'accept halt-accept 1 aa'],
])('only a state that no rule leaves is an end, in %j', async (text, wanted) => {
  expect(await outcome(text, 'aa')).toBe(wanted);
});

test('a state that never stops is stored as release 0.1.0 stored it, and is no accepting state', async () => {
  const machine = await parseMachine('0 _ _ r pre_accept\npre_accept * : r halt');
  expect([machine.states[1].verdict, canAccept(machine)]).toEqual(['accept', false]);
});

test('a name in doubt gets a warning, unless the accepting states are named', async () => {
  expect(await warnings(morphett('even_accept'))).toEqual(
    like(/'even_accept' leaves the verdict in doubt.*{ accept }/),
  );
  expect(await warnings(yaml('accept', '    a: {R: s}'))).toEqual(like(/rules lead on from the state 'accept'/));
  expect(await warnings(morphett('not_accepted'))).toEqual([]);
  expect(await warnings(morphett('even_accept'), { accept: ['even_accept'] })).toEqual([]);
});

test('the named states accept, and all others reject', async () => {
  const text = '0 a a r yes\n0 b b r halt-accept';
  const verdicts = await Promise.all([...'abc'].map((word) => outcome(text, word, { accept: ['yes'] })));
  expect(verdicts).toEqual(['accept yes 1 a', 'reject halt-accept 1 b', 'reject 0 0 c']);
  expect(await outcome(fixture('equal-counts.txt'), 'aab', { accept: ['pop'] })).toBe('accept pop 4 aab|x');
  expect(await refusals(text, { accept: ['yse'] })).toEqual(like(/no state 'yse'.*did you mean 'yes'/));
  expect(await refusals(text, { accept: 'yes' })).toEqual(like(/must be an array/));
});
