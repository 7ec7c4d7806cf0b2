// These files were written by format version 1. Every later release must open and resume them: never rewrite them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Runner } from '../../../engine/run/runner.ts';
import { decodeSnapshot, encodeSnapshot } from '../../../snapshots/format/index.ts';
import { graphrun } from '../../support/cli.ts';
import { fixture } from '../support.ts';

test.each([
  ['v1-log', { result: 'accept', steps: 21, cells: 4, beta: 4876, space: { closures: 30, bits: 350 } }],
  ['v1-reference', { result: 'accept', encoding: 'reference' }],
  // The four-state busy beaver, whose figures are published: 107 steps and 13 ones.
  ['v1-one-tape', { result: 'halt', steps: 107, tapes: ['10111111111111'] }],
])('%s resumes to the end of its run', (name, ending) => {
  expect(graphrun(['resume', fixture(name), '--check', '--json']).json).toMatchObject(ending);
});

test('v1-term reduces to its atom', () => {
  const { program, moment } = decodeSnapshot(readFileSync(fixture('v1-term')));
  const runner = new Runner(program, {}, moment);
  expect(runner.advance()).toBe('normal');
  expect(program.terms.atomName(runner.state().focus)).toBe('done');
});

test.each(['v1-log', 'v1-reference', 'v1-one-tape', 'v1-term'])('%s is what this release would write', (name) => {
  const bytes = new Uint8Array(readFileSync(fixture(name)));
  expect(encodeSnapshot(decodeSnapshot(bytes))).toEqual(bytes);
});
