import { describe, expect, test } from 'vitest';
import { InputError, parseTerm } from '../../../engine/index.ts';
import { interact } from '../../../engine/run/interact.ts';
import { expectWasm } from './expect-wasm.ts';

const LISTS = `
  zero = λx y. x; one = λx y. y; nil = one; cons = λh t z. z h t; fix = λg. (λx. g (x x)) (λx. g (x x));
  double = fix (λr l. l (λh t u. cons h (cons h (r t))) nil);
  reverse = fix (λr done l. l (λh t u. r (cons h done) t) done) nil;
  letterA = cons zero (cons one (cons zero (cons zero (cons zero (cons zero (cons zero (cons one nil)))))));`;

async function run(text, options) {
  const bytes = [];
  const onOutput = (chunk) => {
    for (const byte of chunk) bytes.push(byte);
    options.onOutput?.(bytes);
  };
  const interaction = await interact(parseTerm(LISTS + text), { ...options, onOutput });
  return { ...interaction, bytes, output: Buffer.from(bytes).toString() };
}

describe.each([
  { strategy: 'need', engine: 'step' },
  { strategy: 'need', engine: 'compiled' },
  { strategy: 'name', engine: 'step' },
  { strategy: 'name', engine: 'compiled' },
])('lists by $strategy on $engine', (how) => {
  expectWasm(how.engine === 'compiled');

  test('reads and writes bits, and skips white space', async () => {
    expect(await run('double', { ...how, io: 'bits', input: '01 1\n' })).toMatchObject({
      result: 'ended',
      output: '001111',
    });
    expect((await run('λl. cons zero (cons one nil)', { ...how, io: 'bits' })).output).toBe('01');
    expect(await run('λl. cons one (λy. y)', { ...how, io: 'bits' })).toMatchObject({ result: 'ended', output: '1' });
  });

  test('reads and writes every byte, highest bit first', async () => {
    const all = Array.from({ length: 256 }, (_, byte) => byte);
    expect((await run('reverse', { ...how, input: Uint8Array.from(all) })).bytes).toEqual(all.reverse());
    expect((await run('cons letterA', { ...how, input: ['λ', '', 'x'] })).output).toBe('Aλx');
  });

  test('answers each piece of input before it asks for the next', async () => {
    const events = [];
    async function* input() {
      for (const piece of ['0', '1']) {
        events.push(`in ${piece}`);
        yield piece;
      }
    }
    await run('double', {
      ...how,
      io: 'bits',
      input: input(),
      onOutput: (bytes) => events.push(`out ${bytes.length}`),
    });
    expect(events.filter((event) => !/out [13]/.test(event))).toEqual(['in 0', 'out 2', 'in 1', 'out 4']);
  });

  test('filters an endless input in flat memory, and closes it at a limit', async () => {
    let isClosed = false;
    function* input() {
      try {
        for (;;) yield '0110'.repeat(100);
      } finally {
        isClosed = true;
      }
    }
    const { output, ...ending } = await run('double', {
      ...how,
      io: 'bits',
      input: input(),
      maxMemory: 0.01,
      maxBeta: 150_000,
    });
    expect(ending).toMatchObject({ result: 'limit', limit: 'beta', beta: 150_000 });
    expect(output.length).toBeGreaterThan(15_000);
    expect('00111100'.repeat(output.length).startsWith(output)).toBe(true);
    expect(isClosed).toBe(true);
  });

  test('gives the output that comes before a loop', async () => {
    const interaction = await run('λl. cons one ((λx. x x) (λx. x x))', { ...how, io: 'bits' });
    expect(interaction).toMatchObject({ result: 'loops', output: '1' });
  });
});

test('by name repeats work that by need shares', async () => {
  const text = 'λl. (λr. cons (r zero) (cons (r zero) nil)) (reverse l)';
  const [name, need] = await Promise.all(
    ['name', 'need'].map((strategy) => run(text, { strategy, io: 'bits', input: '0'.repeat(50) })),
  );
  expect([name.output, need.output]).toEqual(['00', '00']);
  expect(name.beta).toBeGreaterThan(1.8 * need.beta);
});

test('a signal ends a run that waits for input, or for its reader', async () => {
  for (const waitsFor of ['input', 'onOutput']) {
    const controller = new AbortController();
    const stall = () => new Promise(() => setTimeout(() => controller.abort()));
    const stalled =
      waitsFor === 'input' ? { input: { [Symbol.asyncIterator]: () => ({ next: stall }) } } : { onOutput: stall };
    const options = { input: ['a', 'b'], signal: controller.signal, ...stalled };
    expect((await interact(parseTerm('λl. l'), options)).result).toBe('interrupted');
  }
});

test.each([
  ['λl. foo', 'bits', '', /^the result is not a list/],
  ['λl. cons one zero', 'bits', '', /^after 1 bit, the rest of the result is not a list/],
  ['λl a b. a one nil one', 'bits', '', /^the result is not a list/],
  ['λl. cons letterA nil', 'bits', '', /item 1 of the result is not a bit.*try \{ io: 'bytes' \}/],
  ['λl. cons zero nil', 'bytes', '', /item 1 of the result is not a list of 8 bits.*try \{ io: 'bits' \}/],
  ['λl. cons letterA (cons (cons one letterA) nil)', 'bytes', '', /item 2 of the result is not a list of 8 bits/],
  ['λl. cons (cons one nil) nil', 'bytes', '', /item 1 of the result is not a list of 8 bits/],
  ['double', 'bits', ['01', '1x'], /byte 4 of the input is not 0, 1 or white space/],
  ['double', 'bits', [7], /a piece of the input must be/],
  ['double', 'bits', 7, /the option input must be/],
  ['double', 'words', '', /the option io must be/],
])('explains what is wrong with %s under %s on %j', async (text, io, input, message) => {
  await expect(run(text, { io, input })).rejects.toThrow(InputError);
  await expect(run(text, { io, input })).rejects.toThrow(message);
});
