import { expect, test } from 'vitest';
import { parseMachine, parseMachines } from '../../../encoder/formats/index.ts';
import { fixture, like, outcome, refusals } from './support.ts';

test.each([
  ['1RB1LB_1LA1RZ', 'halt Z 6 1111'],
  ['1RB1LB_1LA1RH -> 6 steps', 'halt H 6 1111'],
  ['1RB1LB_1LA---,halts', 'halt Z 6 1111'],
  ['1RB1RZ_1LB0RC_1LC1LA', 'halt Z 21 11111'],
])('%s runs to its published figures', async (text, wanted) => {
  expect(await outcome(text)).toBe(wanted);
});

test.each([
  ['1RB 1LB  1LA 1RZ', '1RB1LB_1LA1RZ'],
  ['1RB 1LB\t1LA 1RZ | 6 4', '1RB1LB_1LA1RZ'],
  ['1RB 1LB_1LA 1RZ # best', '1RB1LB_1LA1RZ'],
  ['1RB1LB 1LA1RZ Halt 6', '1RB1LB_1LA1RZ'],
  ['1RB 1LB  1LA ...', '1RB1LB_1LA---'],
  ['1RB 1RZ 1LB 0RC 1LC 1LA', '1RB1RZ_1LB0RC_1LC1LA'],
  ['1RB 2LB --- 2LA 2RB 1LB', '1RB2LB---_2LA2RB1LB'],
])('%j is %s', async (spaced, standard) => {
  expect(await parseMachine(spaced)).toEqual(await parseMachine(standard));
});

test('a list may be spaced', async () => {
  const machines = await parseMachines('1RB 1LB  1LA 1RZ\n1RB 1RZ  1LB 1LA\n');
  expect(machines.map(({ name }) => name)).toEqual(['1RB1LB_1LA1RZ', '1RB1RZ_1LB1LA']);
});

test('with 26 rows, H and Z are real states and --- still halts', async () => {
  const rows = [...'BCDEFGHIJKLMNOPQRSTUVWXYZ'].map((next) => `1R${next}---`);
  expect(await outcome([...rows, '------'].join('_'))).toBe(`halt halt 26 ${'1'.repeat(26)}`);
});

test('a list gives each machine, named by its code', async () => {
  const machines = await parseMachines(fixture('champions.txt'));
  expect(machines.map(({ name }) => name)).toEqual(['1RB1LB_1LA1RZ', '1RB2LB---_2LA2RB1LB']);
  await expect(parseMachine(fixture('champions.txt'))).rejects.toThrow('lists 2');
});

test.each([
  ['1RB1LB_1LA', /^1: row B has 1 triple, but expected 2/],
  ['1RB1LB_1LA1XZ', /^1: in row B, .*found '1XZ'/],
  ['1RB1LB_1LA1RZ\n1RB2LB_1LA1RZ', /^2: .*writes 2/],
  ['1RB 1LB  1LA 1XZ', /^1: in row B, .*found '1XZ'/],
  ['1RB 1LB  1LA', /^1: row B has 1 triple/],
  ['1RB 1LB\n1LA 1RZ', /rows of one machine/],
  ['1RB1LB\n1LA1RZ', /rows of one machine/],
])('refuses %j', async (text, message) => {
  expect(await refusals(text)).toEqual(like(message));
});
