// What a run in the page is made from. The command line, the editor and a link all give one of these.
import type { Encoding } from '../../encoder/layout.ts';
import type { Machine } from '../../encoder/machine.ts';

export interface Source {
  /** The machine's text. A page that was made from a snapshot has none, and then means the snapshot's machine. */
  readonly machine?: string;
  readonly format?: string;
  readonly start?: string;
  /** As `--accept` takes them, with commas between. */
  readonly accept?: string;
  /** A word or a pattern. Without it, it is the snapshot's word, or the machine's sample. */
  readonly word?: string;
  readonly encoding?: Encoding;
}

/** What a page carries besides its code. */
export interface Contents {
  readonly source: Source;
  readonly examples: readonly { readonly name: string; readonly source: Source }[];
  /** Whether the page opens with its editor in view. */
  readonly edits: boolean;
}

/** The page has one field for words and patterns. */
export const isPattern = (text: string, { inputAlphabet }: Machine): boolean =>
  text.includes('^') && !inputAlphabet.includes('^');

/** The text for that field that stands for `word` itself. */
export const literally = (word: string, machine: Machine): string =>
  isPattern(word, machine) ? word.replace(/[\\^(){}\s]/g, '\\$&') : word;
