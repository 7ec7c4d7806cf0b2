import { expect, test } from 'vitest';
import { parseMachines } from '../../../encoder/formats/index.ts';
import { FIXTURES, fixture, like, outcome, refusals, warnings } from './support.ts';

test('each fixture is told by its content, and reads without a warning', async () => {
  const formats = {};
  for (const name of FIXTURES) {
    formats[name] = (await parseMachines(fixture(name)))[0].format;
    expect(await warnings(fixture(name))).toEqual([]);
  }
  expect(formats).toEqual({
    'accents.tm': 'tm',
    'champions.txt': 'bbchallenge',
    'equal-counts.txt': 'turingmachinesimulator.com',
    'even-ones.yaml': 'turingmachine.io',
    'increment.morphett': 'morphett',
    'jflap-block.jff': 'jflap',
    'nju-copy.tm': 'nju',
    'two-tapes.jff': 'jflap',
  });
});

test.each([
  ['; start: here -> there\n0 _ 1 r halt ; a -> b', 'morphett'],
  ['#N = 3\n# table: x\nstart: s\naccept: y\ns , -> y , R', 'tm'],
  ['blank: 0 # a -> b\nstart state: s\ntable:\n  s: # 0 -> 1', 'turingmachine.io'],
])('comments do not mislead it in %j', async (text, format) => {
  expect((await parseMachines(text))[0].format).toBe(format);
});

test.each([
  ['#! start 0\n#! fill _\n0 * 1 R 0\n0 1 * L 0', /^1: this is a Tursi file/],
  ['# a note\nfirst 0 next _ R\nnext 1 first 1 L', /^2: .*'state read next write move'/],
  ['0 1 0 r R\n0 0 1 1 L', /'state read next write move'/],
  ['0 1 0 r l', /ambiguous.*{ format }/],
  ['\\x. x', /^1: this is not a machine in any format/],
  ['a,b\nx\n_\nq0,q1', /^1: this is not a machine in any format/],
  ['Dear Ada,\nmy machine maps a -> b.\nIt is attached.\nBob', /not a machine in any format.*format: 'tm'/],
  ['<!DOCTYPE html><html>', /a web page/],
  ['{\\rtf1\\ansi start: s}', /rich text/],
  [' \n', /empty/],
  [`start: a${'\u0301\u200b\u0323'.repeat(16)}`, /limit on accents/],
])('refuses %j', async (text, message) => {
  expect(await refusals(text)).toEqual(like(message));
});

test('a file whose every line fits the .tm format is one, though the lines fit another format too', async () => {
  expect((await parseMachines('start: s\naccept: y\ntable: : -> y : R'))[0].format).toBe('tm');
});

test('a named format overrides the guess', async () => {
  expect(await outcome('0 1 0 r l', '1', { format: 'Morphett' })).toBe('halt l 1 0');
  expect(await refusals('0 1 0 r l', { format: 'morphet' })).toEqual(like(/did you mean 'morphett'/));
});
