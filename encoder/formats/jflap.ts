import { enforce } from '../../engine/limits.ts';
import { TAPES } from '../limits.ts';
import { ANY, type Machine, type Move, type Read } from '../machine.ts';
import { assemble, type NamedRule, rulesByState } from './assemble.ts';
import { readMove, readSymbol } from './fields.ts';
import { type Diagram, type DiagramState, flatten } from './jflap-blocks.ts';
import { type Element, structureOf } from './jflap-xml.ts';
import { BLOCK_NESTING } from './limits.ts';
import { nondeterminism, Overlaps } from './overlaps.ts';
import type { Source } from './source.ts';
import { requireState } from './state-names.ts';
import { quoted } from './wording.ts';

const BLANK = '□';
const WILDCARD = '~';
const MOVES: Record<string, Move> = { L: 'L', R: 'R', S: 'S' };
const SPELL_OUT = 'draw a transition for each symbol';

const negates = ({ reads }: NamedRule): boolean => reads.some((read) => typeof read !== 'string' && read !== ANY);

/** Reads a Turing machine saved by JFLAP 6 or 7, with any number of tapes and building blocks. */
export function readJflap(source: Source, chosenStart?: string): Machine {
  const structure = structureOf(source);
  const automaton = structure.first('automaton') ?? structure;
  const count = structure.first('tapes') ?? automaton.first('tapes');
  if (count && !/^[1-9]\d*$/.test(count.text)) {
    throw source.refusal(count.line, `expected a number of tapes, but found ${quoted(count.text)}`);
  }
  const tapes = Number(count?.text ?? 1);
  enforce(TAPES, tapes);

  const diagram = new DiagramReader(source, tapes, structure.first('type')?.text === 'turingbb').diagram(
    automaton,
    chosenStart,
  );
  if (!diagram) throw source.refusal(automaton.line, 'this machine has no states');
  source.check();
  return assemble({ format: 'jflap', tapes, blank: BLANK, ...flatten(diagram) });
}

class DiagramReader {
  private readonly overlaps = new Overlaps();
  private readonly blocks = new Map<Element, Diagram | undefined>();
  /** The blocks that are being read, each inside the one before. */
  private readonly open = new Set<Element>();

  constructor(
    private readonly source: Source,
    private readonly tapes: number,
    private readonly isBlockMachine: boolean,
  ) {}

  /** Nothing if `container` has no states: version 6.4 saves a plain state as such a block. */
  diagram(container: Element, chosenStart?: string): Diagram | undefined {
    const { source } = this;
    const elements = [...container.all('state'), ...container.all('block')];
    if (elements.length === 0) return undefined;
    const ids = new Set(elements.map((element) => element.attribute('id')));
    const groups = rulesByState(container.all('transition').flatMap((element) => this.rule(element, ids) ?? []));

    const states = new Map<string, DiagramState>();
    for (const element of elements) {
      const id = element.attribute('id') ?? '';
      if (id === '' || states.has(id)) source.complain(element.line, 'expected an id that no other state has');
      const name = element.attribute('name') || `q${id}`;
      const rules = this.ranked(name, groups.get(id) ?? []);
      states.set(id, { name, rules, final: element.all('final').length > 0, inner: this.inner(element, container) });
    }

    if (chosenStart !== undefined) {
      const idsByName = new Map([...states].map(([id, { name }]) => [name, id]));
      requireState(source, undefined, chosenStart, new Set(idsByName.keys()));
      return { states, initial: idsByName.get(chosenStart) ?? '' };
    }
    const [initial, second] = elements.filter((element) => element.first('initial'));
    if (!initial) source.complain(container.line, 'no state here is initial', 'mark one as initial in JFLAP');
    if (second) source.complain(second.line, `the state on line ${initial.line} is initial already`);
    return { states, initial: initial?.attribute('id') ?? '' };
  }

  /** A block's tag names the element that holds its states, which stands beside it or further out. */
  private inner(block: Element, container: Element): Diagram | undefined {
    const { source, blocks, open } = this;
    const tag = block.first('tag')?.text;
    if (!tag) return undefined;
    let body: Element | undefined;
    for (let scope: Element | undefined = container; scope && !body; scope = scope.parent) body = scope.first(tag);
    if (!body)
      return source.complain(
        block.line,
        `the file does not hold the building block ${quoted(tag)}`,
        'save it again from JFLAP',
      );
    if (open.has(body)) return source.complain(block.line, `the building block ${quoted(tag)} contains itself`);
    if (!blocks.has(body)) {
      enforce(BLOCK_NESTING, open.add(body).size);
      blocks.set(body, this.diagram(body.first('automaton') ?? body));
      open.delete(body);
    }
    return blocks.get(body);
  }

  /** Rules with `!` come last. Within either kind, JFLAP would choose arbitrarily. */
  private ranked(state: string, rules: readonly NamedRule[]): NamedRule[] {
    const ranked = [rules.filter((rule) => !negates(rule)), rules.filter(negates)].flatMap((rivals) =>
      this.overlaps.among(rivals, (rule, earlier) =>
        this.source.complain(rule.line, ...nondeterminism(state, earlier.line)),
      ),
    );
    for (const rule of ranked.filter(negates)) {
      const difference = this.differenceAt(rule, rules);
      if (difference) this.source.warn(rule.line, `JFLAP 7.1 differs here: ${difference}`, SPELL_OUT);
    }
    return ranked;
  }

  /** How JFLAP treats a rule with `!` that is among a state's `rules`, where graphrun does not copy it. */
  private differenceAt(rule: NamedRule, rules: readonly NamedRule[]): string | undefined {
    if (this.tapes > 1) return "on several tapes its '!' does not negate, but graphrun's does";
    const inBlocks = this.isBlockMachine || this.open.size > 0;
    const rivals = (inBlocks ? rules.slice(rules.indexOf(rule)) : rules).filter((other) => !negates(other));
    const rival = this.overlaps.find(rule, rivals);
    if (!rival) return undefined;
    const overlap = `this rule overlaps the one on line ${rival.line}`;
    return inBlocks
      ? `${overlap}, and with building blocks JFLAP tries rules in file order, but graphrun tries '!' last`
      : `${overlap}, so JFLAP takes '!' literally, but graphrun negates, and tries this rule last`;
  }

  private rule(transition: Element, ids: ReadonlySet<string | undefined>): NamedRule | undefined {
    const { source, tapes } = this;
    const [state, next] = ['from', 'to'].map((end) => {
      const element = transition.first(end);
      if (element && ids.has(element.text)) return element.text;
      return source.complain((element ?? transition).line, `expected <${end}> with the id of a state`);
    });
    // A transition between blocks only looks at the first tape.
    const onlyReads = transition.attribute('block') === 'true';
    const column = <Field>(name: string, read: (element: Element) => Field, idle: Field): Field[] => {
      const elements = transition.all(name);
      const byTape = new Map(elements.map((element) => [element.attribute('tape') ?? '1', element]));
      const wanted = onlyReads ? (name === 'read' ? Math.max(1, elements.length) : 0) : tapes;
      const found = Array.from({ length: tapes }, (_, tape) =>
        tape < wanted ? byTape.get(String(tape + 1)) : undefined,
      );
      if (wanted > 0 && (elements.length !== wanted || found.filter(Boolean).length !== wanted)) {
        source.complain(
          transition.line,
          `expected one <${name}>${tapes > 1 ? ` for each of the ${tapes} tapes` : ''} in this transition`,
        );
      }
      return found.map((element) => (element ? read(element) : idle));
    };
    const reads = column('read', (element) => this.read(element), ANY);
    const writes = column(
      'write',
      ({ line, text }) => (text === WILDCARD ? null : readSymbol(source, line, text || BLANK)),
      null,
    );
    const moves = column('move', ({ line, text }) => readMove(source, line, text, MOVES), 'S');
    return state && next ? { state, reads, writes, moves, next, line: transition.line } : undefined;
  }

  private read({ line, text }: Element): Read {
    const { source } = this;
    if (text === WILDCARD) return ANY;
    if (/.\}./.test(text)) {
      const cause = `${quoted(text)} binds a variable, which is not supported`;
      return source.complain(line, cause, SPELL_OUT) ?? text;
    }
    if (!text.startsWith('!')) return readSymbol(source, line, text || BLANK);
    const [, symbol = BLANK, more] = text;
    if (more)
      source.warn(line, `${quoted(text)} is read as '!${symbol}', as in JFLAP: '!' takes one symbol`, SPELL_OUT);
    return { except: [symbol] };
  }
}
