import { layoutOf } from '../layout.ts';
import { type Machine, matches } from '../machine.ts';
import { liveRules, tableOf } from '../table.ts';
import { assemble, type NamedRule, statesOf } from './assemble.ts';
import { type Header, Headers, wordsOf } from './fields.ts';
import type { Source } from './source.ts';
import { checkStart, requireState, warnOfStrays } from './state-names.ts';
import { alphabetsOf } from './tm-alphabets.ts';
import { BLANK, isWellShaped, type Row, readRules, rowOf } from './tm-rules.ts';
import { didYouMean, listed, quoted } from './wording.ts';

const HEADERS = {
  name: 'name: even parity',
  start: 'start: q0',
  accept: 'accept: yes',
  reject: 'reject: no',
  input: 'input: a b',
  work: 'work: a b x',
};

/** Reads graphrun's own format, which docs/machines.md describes. */
export function readTm(source: Source, chosenStart?: string): Machine {
  const headers = new Headers(source, HEADERS);
  const rows: Row[] = [];
  for (const { line, content } of source.statements(/;|\/\/|^#/)) {
    const [, name, gap, value] = /^([^\s:]+)(\s*):(.*)/.exec(content) ?? [];
    const row = rowOf(line, content);
    // A name may hold an arrow, and a state called `start` may read a colon.
    const isHeader = name && (!row || (headers.nameFor(name) && !(gap && isWellShaped(row))));
    if (isHeader) headers.add(line, name, value.trim());
    else if (row) rows.push(row);
    else source.complain(line, "expected a header such as 'start: q0', or a rule with '->'");
  }

  const { tapes, rules } = readRules(source, rows);
  const start = oneState(source, chosenStart === undefined ? headers.required('start') : headers.optional('start'));
  const accept = oneState(source, headers.required('accept'));
  const reject = oneState(source, headers.optional('reject'));
  const stops = new Set([accept, reject].flatMap((header) => header?.value ?? []));
  checkStops(source, rules, accept, reject);
  if (chosenStart !== undefined) requireState(source, undefined, chosenStart, new Set([...statesOf(rules), ...stops]));
  else if (start && !stops.has(start.value) && rules.length === rows.length) checkStart(source, start, rules);
  const [input, work] = [headers.optional('input'), headers.optional('work')];
  const alphabets = alphabetsOf(source, rules, tapes, { input, work });
  source.check();

  const first = chosenStart ?? (start as Header).value;
  warnOfStrays(source, rules, start?.value ?? first, stops);
  const machine = assemble({
    format: 'tm',
    name: headers.optional('name')?.value || undefined,
    tapes,
    readOnlyInput: tapes > 1,
    blank: BLANK,
    wordSyntax: tapes === 1 && (!input || /[_□]/.test(input.value)) ? { blank: BLANK } : undefined,
    start: first,
    declared: stops,
    rules,
    describe: (name) => ({ name, verdict: name === accept?.value ? 'accept' : 'reject' }),
    alphabets,
    inferredAlphabet: input || (tapes === 1 && work) ? undefined : true,
  });
  checkShadows(source, machine);
  source.check();
  return machine;
}

function oneState(source: Source, header: Header | undefined): Header | undefined {
  if (!header || wordsOf(header.value).length === 1) return header;
  return source.complain(header.line, `expected the name of one state, but found ${quoted(header.value)}`);
}

function checkStops(source: Source, rules: readonly NamedRule[], accept?: Header, reject?: Header): void {
  if (reject && reject.value === accept?.value) {
    source.complain(reject.line, `${quoted(reject.value)} cannot both accept and reject`, 'name another state');
  }
  for (const { state, line } of rules) {
    if (state !== accept?.value && state !== reject?.value) continue;
    const role = state === accept?.value ? 'accept' : 'reject';
    source.complain(line, `${quoted(state)} is the ${role} state, which has no rules`, 'remove this rule');
  }
  const states = statesOf(rules);
  const remedy = accept && !states.has(accept.value) && didYouMean(accept.value, states);
  if (remedy) source.warn(accept.line, `no rule leads to the accept state ${quoted(accept.value)}`, remedy);
}

/** Complains of each rule that never wins, and names the rules that win in its place. */
function checkShadows(source: Source, machine: Machine): void {
  const layout = layoutOf(machine);
  const table = tableOf(layout);
  const live = liveRules(table);
  for (const { state, reads, line } of machine.rules.filter((rule) => !live.has(rule))) {
    // A rule that reads a blank on a binary input matches nothing. That has had its own warning.
    if (!layout.alphabets[0].some((symbol) => matches(reads[0], symbol))) continue;
    const reached = new Set([table[state]]);
    const winners = new Set<number>();
    for (const node of reached) {
      if (node.kind === 'test') {
        layout.alphabets[node.tape].forEach((symbol, number) => {
          if (matches(reads[node.tape], symbol)) reached.add(node.branches[number]);
        });
      } else if (node.kind !== 'stop') winners.add(node.rule.line as number);
    }
    const lines = listed([...winners].sort((a, b) => a - b));
    source.complain(
      line,
      `this rule never applies: ${winners.size > 1 ? `lines ${lines} shadow` : `line ${lines} shadows`} it`,
      'the first rule that matches wins, so move this one up or remove it',
    );
  }
}
