import { ABSTRACTION, APPLICATION, ATOM, type Term, VARIABLE } from '../../engine/term/store.ts';
import { type Names, unusedName } from './names.ts';

export interface TextOptions {
  /** Closed values for the free variables, in the order of an environment, to be written in their place. */
  readonly values?: readonly Term[];
  /** Whether to write out labelled parts that have free variables. */
  readonly open?: boolean;
  /** The label to fold a part to, given its number if it is an operand. */
  labelOf?(part: Term, operand?: number): string | undefined;
}

/** `term` in at most `width` characters, with its parts folded to their labels. */
export function termText(names: Names, term: Term, width: number, options: TextOptions = {}): string {
  const { values, open, labelOf = (part: Term) => names.label(part) } = options;
  const { terms } = names.program;
  const variables = names.variables(term);
  const positions = new Map(Array.from(terms.freeVariables(term), (index, at) => [index, at]));
  const bound: string[] = [];
  let text = '';

  const positionOf = (variable: Term): number => positions.get(terms.index(variable) - bound.length) ?? -1;
  const resolved = (part: Term): Term => (terms.kind(part) === VARIABLE && values?.[positionOf(part)]) || part;
  const nameOf = (part: Term, operand?: number): string | undefined => {
    if (terms.kind(part) === ATOM) return terms.atomName(part);
    if (terms.kind(part) === VARIABLE) return bound.at(-1 - terms.index(part)) ?? variables[positionOf(part)];
    return part === term || (open && !terms.isClosed(part)) ? undefined : labelOf(part, operand);
  };

  const writeAbstraction = (first: Term): void => {
    const outer = bound.length;
    const isTaken = (name: string): boolean => bound.includes(name) || variables.includes(name);
    let part = first;
    for (; terms.kind(part) === ABSTRACTION && !nameOf(part) && text.length <= width; part = terms.body(part)) {
      bound.push(unusedName(terms.binderNames.get(part), bound.length, isTaken));
      text += `${part === first ? 'λ' : ' '}${bound.at(-1)}`;
    }
    text += '. ';
    write(part, true);
    bound.length = outer;
  };

  const writeApplication = (whole: Term): void => {
    const operands: Term[] = [];
    let head = whole;
    for (; terms.kind(head) === APPLICATION && !nameOf(head); head = terms.operator(head)) {
      operands.push(resolved(terms.argument(head)));
    }
    // With the values in place, `x x y` may be `θ θ lookupaux`, which is called `lookup`.
    head = resolved(head);
    for (let known: Term | undefined = head; known; known = names.labelledApplication(head, operands.at(-1))) {
      if (known !== head) operands.pop();
      head = known;
    }
    write(head, false);
    for (let operand = 0; operands.length > 0 && text.length <= width; operand++) {
      text += ' ';
      write(operands.pop() as Term, false, operand);
    }
  };

  // Every second level at least writes a character before it descends, so `width` bounds this recursion.
  const write = (written: Term, bare: boolean, operand?: number): void => {
    if (text.length > width) return;
    const part = resolved(written);
    const name = nameOf(part, operand);
    text += name ?? (bare ? '' : '(');
    if (name !== undefined) return;
    (terms.kind(part) === ABSTRACTION ? writeAbstraction : writeApplication)(part);
    if (!bare) text += ')';
  };

  write(term, true);
  return clipped(text, width);
}

export function clipped(text: string, width: number): string {
  return text.length <= width ? text : `${text.slice(0, width - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
