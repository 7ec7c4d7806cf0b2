// A YAML parser notices a slip lines after it, and in its own words. So each usual slip is mended in turn, and
// is reported in place of the parser's errors if the text then parses further than before.
import { quoted } from './wording.ts';
import { parseYaml, TOKEN } from './yaml-syntax.ts';

export interface Slip {
  readonly line: number;
  readonly cause: string;
  readonly remedy?: string;
}

interface Mended extends Omit<Slip, 'line'> {
  readonly text: string;
}

/** A slip's line, mended. `above` are the lines before it. */
type Mend = (text: string, above: readonly string[]) => Mended | undefined;

/** The characters that may be parsed in all, and how far above an error its slip is looked for. */
const BUDGET = 1_000_000;
const REACH = 6;
const LONGEST_LINE = 300;

const COMMENT = /\s+#.*|\s*$/;
const indentOf = (text: string): number => text.search(/\S/);

const openBracket: Mend = (text) => {
  const open: string[] = [];
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '{' || token === '[') open.push(token);
    else if (token === '}' || token === ']') open.pop();
  }
  if (open.length === 0) return undefined;
  const closing = open[0] === '{' ? '}' : ']';
  // A list is a key, and ends before the colon.
  const mended = closing === ']' ? text.replace(/:(\s|$)/, ']$&') : text.replace(/[\])]?(\s+#.*|\s*$)/, '}');
  return { text: mended, cause: `the '${open[0]}' is not closed`, remedy: `add a '${closing}'` };
};

const strayBracket: Mend = (text) => {
  if (text.split('}').length <= text.split('{').length) return undefined;
  const mended = text.includes('{') ? text.replace('}', '') : text.replace(/:\s+/, ': {');
  return { text: mended, cause: "this '}' closes no '{'", remedy: 'write an instruction as in {write: 1, R: next}' };
};

const openQuote: Mend = (text) => {
  const [, before, quote, symbol, after] = /^(.*?(?<![^\s,[{]))(['"])(.)([^'"]*)$/u.exec(text) ?? [];
  if (!quote) return undefined;
  const mended = `${before}${quote}${/^\w/.test(after) ? symbol + after + quote : symbol + quote + after}`;
  return { text: mended, cause: `the quote ${quote} is not closed`, remedy: `add a second ${quote}` };
};

const noSpace: Mend = (text) => {
  const mended = text.replace(/^(\s*(?:'[^']*'|"[^"]*"|[^:'"{]+)):(?=\S)/, '$1: ');
  return { text: mended, cause: 'a colon needs a space after it', remedy: `write "${mended.trim()}"` };
};

const noColon: Mend = (text) => {
  const [, indent, key, rest] =
    /^(\s*)(start state|'[^']*'|"[^"]*"|\[.*?\]|[^\s:;=]+)\s*[;=]?([^:].*|)$/.exec(text.replace(COMMENT, '')) ?? [];
  if (!key || key === '---' || /^[^{]*:(\s|$)/.test(text.trim().slice(key.length))) return undefined;
  const mended = `${key}: ${rest.trim()}`.trim();
  return {
    text: indent + mended,
    cause: `${quoted(key.replace(/^'|'$/g, ''))} needs a colon`,
    remedy: `write "${mended}"`,
  };
};

const bareSymbol: Mend = (text) => {
  const mended = text.replace(
    /(?<=^\s*|write: )[*&!|>%@`,[\]{}](?=:\s|\s*[,}])|(?<=write: )#|(?<=^\s*\[(.*,)?\s*)[*&!|>%@`#](?=\s*[,\]])/,
    "'$&'",
  );
  return {
    text: mended,
    cause: 'YAML gives this symbol a meaning of its own',
    remedy: `put it in quotes: ${mended.trim()}`,
  };
};

const noBraces: Mend = (text) => {
  const mended = text.replace(COMMENT, '').replace(/^([^{]+?:\s+)((write|L|R):\s.*)/, '$1{$2}');
  if (!mended.endsWith('}') || text.includes('}')) return undefined;
  return { text: mended, cause: 'an instruction with a colon in it needs braces', remedy: `write "${mended.trim()}"` };
};

const noComma: Mend = (text) => {
  const mended = text.replace(/(write:\s+(?:'.'|"."|[^\s,]))\s+(?=[LR]\b)/u, '$1, ');
  return { text: mended, cause: 'a comma is missing before the move', remedy: `write "${mended.trim()}"` };
};

/** A line with an instruction lines up with the last one, and a state with the last state. */
const wrongIndent: Mend = (text, above) => {
  const hasValue = (line: string): boolean => !line.replace(COMMENT, '').endsWith(':');
  const isPeer = (line: string): boolean => /^\s+[^\s#]/.test(line) && hasValue(line) === hasValue(text);
  const at = above.findLastIndex(isPeer);
  if (at < 0 || indentOf(text) <= 0) return undefined;
  const indent = indentOf(above[at]);
  return {
    text: ' '.repeat(indent) + text.trim(),
    cause: 'this line does not line up with the others of its kind',
    remedy: `indent it by ${indent} spaces`,
  };
};

const MENDS = [bareSymbol, openQuote, openBracket, strayBracket, noSpace, noColon, noBraces, noComma, wrongIndent];

/** The slips behind the parser's `errors`, and then the errors that no slip explains. */
export function explained(text: string, errors: ReadonlyMap<number, string>): Slip[] {
  const slips: Slip[] = [];
  let lines = text.split('\n');
  let left = errors;
  let budget = BUDGET;
  const firstOf = (found: ReadonlyMap<number, string>): number =>
    [...found.keys()].reduce((a, b) => Math.min(a, b), Infinity);

  const mendNext = (): boolean => {
    const first = firstOf(left);
    // An open quote is noticed only where the next one stands, or at the end.
    const nearby = lines.flatMap((line, at) => (at < first && (at >= first - REACH || /['"{[]/.test(line)) ? at : []));
    for (const mend of MENDS) {
      for (const at of nearby) {
        const line = lines[at];
        const mended = line.length < LONGEST_LINE && /^\s*[^\s#]/.test(line) && mend(line, lines.slice(0, at));
        if (!mended || mended.text === line) continue;
        budget -= text.length;
        if (budget < 0) return false;
        const better = lines.with(at, mended.text);
        const after = parseYaml(better.join('\n')).errors;
        if (firstOf(after) <= first) continue;
        slips.push({ line: at + 1, cause: mended.cause, remedy: mended.remedy });
        [lines, left] = [better, after];
        return true;
      }
    }
    return false;
  };

  while (left.size > 0 && text.length < BUDGET / 10 && mendNext());
  return [...slips, ...[...left].map(([line, cause]) => ({ line, cause }))];
}
