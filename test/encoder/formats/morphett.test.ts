import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixture, like, outcome, refusals, warnings } from './support.ts';

test.each([
  ['the sample input', fixture('increment.morphett'), undefined, 'halt halt 8 1100'],
  ['symbols that only the word has', fixture('increment.morphett'), 'x1', 'halt halt 5 10'],
  ['a space as a blank and * as the head', fixture('increment.morphett'), '1 *1', 'halt halt 4 110'],
  ['the first of two head marks', '0 * x r halt', 'a*b*c', 'halt halt 1 axc'],
  ['! as a symbol and as a breakpoint', '0 ! ! R HALT-Accept !', '!', 'accept HALT-Accept 1 !'],
  ['a halting state that has rules', '0 _ a r halt\nhalt _ b r 0\n* * c r 0', '', 'halt halt 1 a'],
  ['a verdict from the name where no rule applies', '0 _ a r rejected', '', 'reject rejected 1 a'],
])('reads %s', async (_, text, word, wanted) => {
  expect(await outcome(text, word)).toBe(wanted);
});

test('the last duplicate wins, with a warning', async () => {
  const text = '0 _ a r halt\n0 _ b r halt';
  expect(await outcome(text)).toBe('halt halt 1 b');
  expect(await warnings(text)).toEqual(like(/^2: .*line 1/));
});

test('without a state 0 it asks for a start state', async () => {
  expect(await refusals('go _ 1 r halt')).toEqual(like(/no state '0'.*start: 'go'/));
  expect(await outcome('go _ 1 r halt', '', { start: 'go' })).toBe('halt halt 1 1');
  expect(await warnings('* _ 1 r halt')).toEqual(like(/no state '0'/));
});

test('a bad line is skipped with a warning', async () => {
  const text = '0 _ 1 r a\na _ 1 x a\na 11 1 r a\n# a note\na 1 1 r\n==========\na _ _ * halt-accept';
  expect(await outcome(text)).toBe('accept halt-accept 2 1');
  expect(await warnings(text)).toEqual(
    like(/^2: expected a move.*skipped/, /^3: expected a symbol/, /^4: .*';'/, /^5: .*4 fields/, /^6: .*1 field/),
  );
  expect((await warnings(`${text}${'\n==='.repeat(20)}`)).at(-1)).toBe('-: … and 15 more warnings');
});

test('a bad line is an error if it leaves no rule to start with', async () => {
  expect(await refusals('0 _ 1 x a\na _ 1 r halt')).toEqual(like(/^1: expected a move/, /no state '0'/));
});

/** The simulator's own way: look a rule up at each step, with no flattening. */
function interpret(rows, word, maxSteps) {
  const tape = new Map([...word].map((symbol, at) => [at, symbol]));
  let [state, head, steps, result] = ['0', 0, 0, 'halt'];
  while (state !== 'halt') {
    const symbol = tape.get(head) ?? '_';
    const keys = [`${state} ${symbol}`, `${state} *`, `* ${symbol}`, '* *'];
    const rule = keys.map((key) => rows.findLast((row) => `${row[0]} ${row[1]}` === key)).find(Boolean);
    if (!rule) break;
    if (steps === maxSteps) {
      result = 'limit';
      break;
    }
    tape.set(head, rule[2] === '*' ? symbol : rule[2]);
    head += rule[3] === 'r' ? 1 : -1;
    state = rule[4] === '*' ? state : rule[4];
    steps++;
  }
  const cells = [...tape].sort(([a], [b]) => a - b).map(([, symbol]) => symbol);
  return `${result} ${state} ${steps} ${cells.join('').replace(/^_+|_+$/g, '')}`.trimEnd();
}

test('random machines agree with a direct reading of the priorities', async () => {
  const symbol = fc.constantFrom(...'ab_*');
  const row = fc.tuple(
    fc.constantFrom(...'01*'),
    symbol,
    symbol,
    fc.constantFrom(...'lr'),
    fc.constantFrom(...'01*', 'halt'),
  );
  const agrees = async (more, word) => {
    const rows = [['0', 'a', 'b', 'r', '1'], ...more];
    const text = rows.map((fields) => fields.join(' ')).join('\n');
    expect(await outcome(text, word, { maxSteps: 12 })).toBe(interpret(rows, word, 12));
  };
  const words = fc.stringMatching(/^[abc]{0,4}$/);
  await fc.assert(fc.asyncProperty(fc.array(row, { minLength: 3 }), words, agrees), { seed: 1, numRuns: 60 });
});
