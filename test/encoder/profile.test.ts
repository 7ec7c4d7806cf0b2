import { describe, expect, test } from 'vitest';
import { parseMachine, printEncoding, runMachine } from '../../encoder/index.ts';
import { evaluate, parseTerm } from '../../engine/index.ts';
import { example } from '../support/examples.ts';

const machine = await example('zeros-ones');
const sum = (profile, field) => profile.reduce((total, row) => total + row[field], 0);
const betaOf = (profile, name) => profile.find((row) => row.name === name)?.beta;

describe("the profile of a machine's run", () => {
  test.each([
    ['log', {}],
    ['reference', { check: true }],
    ['log', { maxSteps: 7 }],
    ['log', { maxBeta: 1234 }],
    ['log', { engine: 'leap' }],
  ])('under %s with %j is that of its listing, and changes no figure', async (encoding, more) => {
    const options = { encoding, space: true, ...more };
    const { profile, ...run } = await runMachine(machine, '0011', { ...options, profile: true });
    expect(run).toEqual(await runMachine(machine, '0011', options));
    expect([sum(profile, 'beta'), sum(profile, 'closures')]).toEqual([run.beta, run.space.closures]);
    const listing = parseTerm(printEncoding(machine, { input: '0011', encoding }));
    expect((await evaluate(listing, { space: true, profile: true, maxBeta: run.beta })).profile).toEqual(profile);
  });

  test('gives transaux its ten λs for each configuration, and keeps accept apart from equal terms', async () => {
    const { profile, steps } = await runMachine(machine, '0011', { profile: true });
    // λx k C, then λi n wl a wr q, and the paper's T is open, so that its λb is here too.
    expect(betaOf(profile, 'transaux')).toBe(10 * (steps + 1));
    expect(betaOf(profile, 'accept')).toBeUndefined();
  });

  test('adds up when the run is interrupted, and ends its step', async () => {
    const stop = new AbortController();
    const counter = await parseMachine('1RB1LA_0LA0RB');
    const run = await runMachine(counter, '', { profile: true, signal: stop.signal, onProgress: () => stop.abort() });
    expect([run.result, sum(run.profile, 'beta')]).toEqual(['interrupted', run.beta]);
  });
});

describe('a run with an edited term', () => {
  const own = printEncoding(machine);
  const slower = own.replace(/^pred = .*$/m, 'detour = λp. p;\npred = detour fix predaux;');

  test('has the figures of the own term if nothing is edited, and no configuration', async () => {
    const options = { space: true, profile: true };
    const none = { state: null, tapes: [], heads: [], reading: [], output: null };
    for (const word of ['0011', '001']) {
      const expected = { ...(await runMachine(machine, word, options)), ...none };
      expect(await runMachine(machine, word, { ...options, term: own })).toEqual(expected);
    }
  });

  test('shows what an edit costs', async () => {
    const [before, after] = await Promise.all(
      [own, slower].map((term) => runMachine(machine, '0011', { term, profile: true })),
    );
    expect(after.beta).toBeGreaterThan(before.beta);
    expect(betaOf(after.profile, 'detour')).toBe(after.beta - before.beta);
  });

  test('stops at a limit on steps', async () => {
    expect(await runMachine(machine, '0011', { term: slower, maxSteps: 5 })).toMatchObject({
      limit: 'steps',
      steps: 5,
    });
  });

  test.each([
    [{ term: 'λinput. λx y. y' }, 'the term answers reject, but the machine answers accept'],
    [{ term: 'λinput. λx y. x', maxSteps: 9 }, 'use { maxBeta } in place of { maxSteps }'],
    [{ term: 'λinput. yes' }, "'yes'"],
    [{ term: 'λx. x', check: true }, "{ check } needs the machine's configurations"],
    [{ term: 'λx. x', onStep: () => {} }, "{ onStep } needs the machine's configurations"],
    [{ term: 7 }, 'the option term must be a string'],
  ])('refuses %j', async (options, message) => {
    await expect(runMachine(machine, '0011', options)).rejects.toThrow(message);
  });
});
