// What to do about a field or a line of a `.tm` file that cannot be mended, since only its author knows the rest.
import { isSymbol, wordsOf } from './fields.ts';
import { BLANK, isMove, isWellShaped, type Sides, spelledOut, WILDCARD } from './tm-row.ts';
import { quoted } from './wording.ts';

const ANOTHER_COMMENT = /^(--|%|\/\*|\*|<!--)/;

export function adviceOnSymbol(text: string): string {
  if (/^(blank|space|empty|null|none|eps(ilon)?|_+)$/i.test(text)) return `write '${BLANK}' for a blank`;
  if (/^(any|else|other|same)$/i.test(text)) return `'${WILDCARD}' reads any symbol, and writes the one that it read`;
  if (/^[[{(]|.[,|]./.test(text)) return `write a rule for each symbol, or '${WILDCARD}' for all that are left`;
  if (/^(!|¬|\^|not)/.test(text)) return `put the rule for that symbol first, and then one that reads '${WILDCARD}'`;
  return 'a step reads and writes one cell: use more states for more cells, and a letter of its own for a marked symbol';
}

export const adviceOnMove = (): string => 'L moves the head left, R moves it right, and S lets it stay';

/** For a rule that does not have the fields of a machine with so many tapes. */
export function adviceOnShape(sides: Sides, tapes: number, states: ReadonlySet<string>): string | undefined {
  const { left, right } = sides;
  if (isWellShaped(sides)) return 'give every rule the same tapes';
  if (right.some((field) => field.includes('->'))) return 'put each rule on a line of its own, with one arrow';
  if (left.length === 0 || right.length === 0) return 'put the whole rule on one line, with its state first';
  if (tapes > 1) {
    const writesInput = left.length === tapes + 1 && right.length === 2 * tapes + 1;
    if (writesInput) return 'with several tapes the first is read-only, so leave out the symbol to write on it';
    return `read a symbol on each tape; '${WILDCARD}' reads any, '${WILDCARD} S' leaves a work tape as it is`;
  }
  if (left.length === 1) return `put a space and the symbol to read after the state; a blank is '${BLANK}'`;
  if (left.length > 2 && right.length > 4) return 'give every rule the same tapes';
  if (left.length > 2 && left.slice(1).every((field) => isSymbol(field.replace(/(?<=.),$/, '')))) {
    return 'a rule reads one symbol, so write a rule for each';
  }
  if (left.length > 2 || (right.length > 3 && isMove(right[right.length - 1]) && !isSymbol(right[1]))) {
    return "a state's name is one word, such as go_right";
  }
  if (right.length > 3) return "a rule writes one symbol and makes one move, and a comment starts with ';'";

  const like = (...fields: string[]): string => `as in ${quoted(spelledOut({ left, right: fields }))}`;
  const [first, last] = right;
  const isState = states.has(first) || !isSymbol(first);
  if (last === undefined) {
    if (isMove(first) && !isState) return `add the next state and the symbol to write, ${like(...left, first)}`;
    return `add the symbol to write and the move, ${like(first, left[1], 'S')}`;
  }
  if (isMove(last) && isState) return `add the symbol to write, ${like(first, left[1], last)}; a blank is '${BLANK}'`;
  if (isMove(last)) return `name the next state even if it is the same, ${like(left[0], first, last)}`;
  const joined = [...last];
  if (joined.length === 2 && isMove(joined[1])) return `put a space before the move, ${like(first, ...joined)}`;
  return 'add the move: L, R or S';
}

/** For a line that is neither a header nor a rule. */
export function adviceOnLine(content: string): string {
  if (ANOTHER_COMMENT.test(content) || content.endsWith('*/')) return "start each line of a comment with ';'";
  if (wordsOf(content).length === 1) return "a header or a rule takes one line, and a comment starts with ';'";
  return "a rule is 'state symbol -> next write move', and a comment starts with ';'";
}

/** For a line that is wrong because a `;` in the place of a field has cut it short. */
export function adviceOnCut(whole: string, content: string): string | undefined {
  const rest = whole.trim().slice(content.length).trimStart();
  const last = wordsOf(rest).at(-1) ?? '';
  const isCut = rest.startsWith(';') && isMove(last.slice(-1)) && /(^|[\s;])\S$/.test(rest.slice(-2));
  return isCut ? "';' starts a comment, so it can be no symbol, and cannot stand between fields" : undefined;
}

const NEEDLESS: readonly (readonly [RegExp, string])[] = [
  [/^(states|q)$/i, 'remove this line: a state exists as soon as a rule names it'],
  [/^blank( symbol)?$/i, `remove this line, and write '${BLANK}' for the blank`],
  [/^tapes$/i, 'remove this line: the rules show how many tapes there are'],
  [/^(rules|transitions?|table|delta|δ)$/i, 'remove this line: the rules need no heading'],
  [/^(word|tape|string)$/i, 'remove this line, and give the word when you run the machine'],
];

/** For a header that other formats have, and this one does without. */
export const adviceOnHeader = (name: string): string | undefined => NEEDLESS.find(([names]) => names.test(name))?.[1];

/** For the value of `start:`, `accept:` or `reject:`, when it is not one word. */
export function adviceOnState(value: string): string {
  if (value === '') return 'put the name after the colon, on the same line';
  if (/\s\w+:/.test(value)) return 'put each header on a line of its own';
  if (/\s(#|--|%|\/\*|\()/.test(value)) return "a comment after a header starts with ';' or '//'";
  return "there is only one such state, so lead the others to it; a state's name is one word";
}
