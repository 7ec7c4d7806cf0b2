import { IntList } from '../../arrays.ts';
import type { Program } from '../../kam/program.ts';
import { ABSTRACTION, APPLICATION, type Term, type TermStore, VARIABLE } from '../store.ts';
import { NOTATIONS, type Notation, type NotationName } from './notations.ts';
import { Sharing } from './sharing.ts';
import { MOST_CHARACTERS, mostNodesAs, tooLarge } from './size.ts';
import { type Mark, type Piece, pieceOf, TextBuffer } from './text-buffer.ts';

/** What is still to do. A positive number in its place is an argument to print. */
const enum Task {
  CloseGroup = -1,
  LeaveBinder = -2,
  /** The last of `begun` is complete. */
  Remember = -3,
}

/** Where the text of a subterm is, and the binders that it was under. */
interface Span {
  readonly start: Mark;
  readonly end: Mark;
  readonly depth: number;
}

/**
 * Prints in a notation with indices. Such a notation has no definitions, so large results come out as trees. But the
 * text of a subterm is then the same wherever it stands, and can be copied.
 */
export class IndexPrinter {
  private readonly terms: TermStore;
  private readonly notation: Notation;
  private readonly sharing: Sharing;
  private readonly pieces: Readonly<Record<'binder' | 'application' | 'gap' | 'open' | 'close', Piece>>;
  private readonly variables: Piece[] = [];
  private readonly text = new TextBuffer();
  private readonly tasks = new IntList();
  private readonly begun: { readonly term: Term; readonly start: Mark }[] = [];
  private readonly spans = new Map<Term, Span>();
  private depth = 0;
  /** The text of an atom may depend on the number of binders around it. */
  private hasAtoms = false;

  constructor(
    private readonly program: Program,
    private readonly as: NotationName,
  ) {
    this.terms = program.terms;
    this.notation = NOTATIONS[as];
    this.sharing = new Sharing(program.terms, program.root);
    const binder = this.notation.binder('', { continues: false, goesOn: false });
    const [application, gap, open, close] = [...this.notation.application.slice(0, 2), '(', ')'].map(pieceOf);
    this.pieces = { binder: pieceOf(binder), application, gap, open, close };
  }

  print(): string {
    const { terms, sharing, tasks, text, pieces, as } = this;
    const { root } = this.program;
    if (sharing.sizes[root] > mostNodesAs(as)) throw tooLarge(sharing, as);
    this.descend(root);
    while (tasks.length > 0) {
      const task = tasks.pop();
      if (task > 0) {
        const kind = terms.kind(task as Term);
        text.add(pieces.gap);
        this.group(kind === ABSTRACTION || kind === APPLICATION);
        this.descend(task as Term);
      } else if (task === Task.CloseGroup) text.add(pieces.close);
      else if (task === Task.LeaveBinder) this.depth--;
      else this.remember();
    }
    return text.toString();
  }

  /** Prints a term as far as its first leaf, and leaves the rest as tasks. */
  private descend(start: Term): void {
    const { terms, sharing, tasks, text, pieces } = this;
    for (let term = start; !(sharing.isRepeated(term) && this.copy(term)); ) {
      const kind = terms.kind(term);
      if (kind === APPLICATION) {
        text.add(pieces.application);
        tasks.push(terms.argument(term));
        term = terms.operator(term);
        this.group(terms.kind(term) === ABSTRACTION);
      } else if (kind === ABSTRACTION) {
        text.add(pieces.binder);
        tasks.push(Task.LeaveBinder);
        this.depth++;
        term = terms.body(term);
      } else {
        if (kind === VARIABLE) text.add(this.variable(terms.index(term)));
        else text.write(this.notation.name(terms.atomName(term), undefined, this.depth));
        this.hasAtoms ||= kind !== VARIABLE;
        break;
      }
    }
    if (text.length > MOST_CHARACTERS) throw tooLarge(sharing, this.as);
  }

  private variable(index: number): Piece {
    this.variables[index] ??= pieceOf(this.notation.name('', index, 0));
    return this.variables[index];
  }

  private group(isNeeded: boolean): void {
    if (!isNeeded || !this.notation.groups) return;
    this.text.add(this.pieces.open);
    this.tasks.push(Task.CloseGroup);
  }

  /** False if there is no text to copy yet. The text that comes next is then remembered. */
  private copy(term: Term): boolean {
    const { text } = this;
    const span = this.spans.get(term);
    if (span && (!this.hasAtoms || span.depth === this.depth)) {
      text.repeat(span.start, span.end);
      return true;
    }
    this.begun.push({ term, start: text.mark() });
    this.tasks.push(Task.Remember);
    return false;
  }

  private remember(): void {
    const { term, start } = this.begun.pop() as IndexPrinter['begun'][number];
    this.spans.set(term, { start, end: this.text.mark(), depth: this.depth });
  }
}
