import { expect, test } from 'vitest';
import { fixture, like, outcome, refusals, warnings } from './support.ts';

const INITIAL = '<initial/>';
const FINAL = '<final/>';
const state = (id, marks = '') => `<state id="${id}" name="q${id}">${marks}</state>`;
const block = (id, tag, marks = '') => `<block id="${id}" name="b${id}"><tag>${tag}</tag>${marks}</block>`;
const rule = (from, to, read, write, move) =>
  `<transition><from>${from}</from><to>${to}</to><read>${read}</read><write>${write}</write><move>${move}</move></transition>`;
const link = (from, to, read) =>
  `<transition block="true"><from>${from}</from><to>${to}</to><read>${read}</read></transition>`;
const body = (tag, ...parts) => `<${tag}>${parts.join('')}</${tag}>`;
/** The parts start on line 2. */
const jff = (...parts) => ['<structure><type>turing</type>', ...parts, '</structure>'].join('\n');
/** The rules start on line 4. */
const plain = (...rules) => jff(state(0, INITIAL), state(1, FINAL), ...rules);

const MARK = body('mark', state(0, INITIAL), state(1, FINAL), rule(0, 1, 'a', 'x', 'R'));

test.each([
  ['two tapes', fixture('two-tapes.jff'), 'ab', 'accept done 3 ab|ab'],
  ['a block, and plain states as empty blocks', fixture('jflap-block.jff'), 'abb', 'accept q1 4 aaac'],
  ['a stop inside a block', fixture('jflap-block.jff'), 'ax', 'reject to end/q0 1 ax'],
  ['acceptance on entry', plain(rule(0, 1, 'a', '', 'R'), rule(1, 0, '~', 'x', 'R')), 'ab', 'accept q1 1 b'],
  ['! after the other rules', plain(rule(0, 1, '!a', '~', 'S'), rule(0, 0, 'b', '', 'R')), 'bc', 'accept q1 2 c'],
  ['inner blanks', plain(rule(0, 0, 'a', 'a', 'R'), rule(0, 0, '&lt;', '', 'R')), 'a<a', 'reject q0 3 a□a'],
  [
    'one block used twice, with its final state ignored',
    jff(body('automaton', block(0, 'mark', INITIAL), block(1, 'mark'), link(0, 1, 'a')), MARK),
    'aaa',
    'reject b1/q1 3 xxa',
  ],
  [
    'a way out through two blocks in one step',
    jff(block(0, 'outer', INITIAL), state(1, FINAL), link(0, 1, 'b'), body('outer', block(0, 'mark', INITIAL), MARK)),
    'ab',
    'accept q1 2 xb',
  ],
  ['a final block', jff(state(0, INITIAL), block(1, 'mark', FINAL), link(0, 1, '~'), MARK), 'a', 'accept b1 1 a'],
])('reads %s', async (_, text, word, wanted) => {
  expect(await outcome(text, word)).toBe(wanted);
});

const NOT_A = rule(0, 1, '!a', 'x', 'S');
const B = rule(0, 1, 'b', 'y', 'S');
const inBlock = (...rules) => jff(block(0, 'sub', INITIAL), body('sub', state(0, INITIAL), state(1), ...rules));
const TWO_TAPES = NOT_A.replace('</move>', '</move><read tape="2"/><write tape="2"/><move tape="2">S</move>');

test.each([
  ['on its own', plain(NOT_A, rule(0, 0, 'a', 'a', 'R')), 'accept q1 1 x', []],
  ['before two symbols', plain(rule(0, 1, '!ab', 'x', 'S')), 'accept q1 1 x', [/^4: '!ab' is read as '!a'/]],
  ['on two tapes', plain(TWO_TAPES, '<tapes>2</tapes>'), 'accept q1 1 x|', [/^4: JFLAP 7.1 differs.*several tapes/]],
  ['over another rule', plain(NOT_A, B), 'accept q1 1 y', [/^4: JFLAP 7.1 differs.*line 5.*literally/]],
  ['first in a block', inBlock(NOT_A, B), 'reject b0/q1 1 y', [/^3: JFLAP 7.1 differs.*file order/]],
  ['last in a block', inBlock(B, NOT_A), 'reject b0/q1 1 y', []],
  ['first among blocks', plain(NOT_A, B).replace('turing', 'turingbb'), 'accept q1 1 y', [/file order/]],
])('! %s', async (_, text, wanted, messages) => {
  expect([await outcome(text, 'b'), await warnings(text)]).toEqual([wanted, like(...messages)]);
});

test('a chosen start state goes by name', async () => {
  expect(await outcome(plain(), '', { start: 'q1' })).toBe('accept q1 0');
});

/** Each level uses the one below twice. */
const doubling = (levels) =>
  jff(
    block(0, 'L0', INITIAL),
    ...Array.from({ length: levels }, (_, level) =>
      body(`L${level}`, block(0, `L${level + 1}`, INITIAL), block(1, `L${level + 1}`), link(0, 1, 'a')),
    ),
    body(`L${levels}`),
  );

test.each([
  [plain(rule(0, 0, 'a', 'a', 'R'), rule(0, 1, 'a', 'a', 'R')), /^5: .*nondeterministic.*'q0'.*line 4/],
  [plain(rule(0, 0, '~', 'a', 'R'), rule(0, 1, 'a', 'a', 'R')), /^5: .*nondeterministic/],
  [plain(rule(0, 0, '!a', 'a', 'R'), rule(0, 1, '!b', 'a', 'R')), /^5: .*nondeterministic/],
  [plain(rule(0, 0, 'a,b}w', 'w', 'R')), /^4: 'a,b}w' binds a variable/],
  [plain(rule(0, 5, 'a', 'a', 'R')), /^4: expected <to>/],
  [plain(rule(0, 0, 'a', 'a', 'R').replace('<move>', '<move tape="2">')), /^4: this <move> is for tape '2'/],
  [jff(state(0)), /no state here is initial/],
  [jff(block(0, 'gone', INITIAL)), /^2: .*does not hold the building block 'gone'/],
  [jff(block(0, 'loop', INITIAL), body('loop', block(0, 'loop', INITIAL))), /^3: .*contains itself/],
  [doubling(40), /past the limit/],
  [plain().replace('turing', 'fa'), /^1: .*a finite automaton/],
  [plain().replace('turing', 'grammar'), /a grammar/],
  ['<structure type="turing"><state_set/></structure>', /JFLAP 8/],
  ['<svg width="1"/>', /not JFLAP's/],
  [`\n\n<?xml version="1.0"?>\n${plain('<state>')}`, /^\d: this is not valid XML/],
  ['<a>'.repeat(100_000), /nest too deeply/],
])('refuses file %#', async (text, message) => {
  expect(await refusals(text)).toEqual(like(message));
});
