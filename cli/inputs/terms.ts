// The terms that `eval` is given: by a file, by -e, by both, or a line each.
import { InputError, type IoMode, type Problem } from '../../engine/internal.ts';
import type { Numerals } from '../../engine/term/index.ts';
import {
  type DialectName,
  linesOf,
  Reader,
  type Reading,
  type Source,
  type Text,
} from '../../engine/term/syntax/index.ts';
import { warn } from '../errors.ts';
import { nameOfFile, readBytes, readText, TEXT_FILE } from '../host/files.ts';
import { note } from '../host/output.ts';

export interface InputFlags {
  readonly expression?: string;
  readonly eachLine?: boolean;
  readonly dialect?: DialectName;
  readonly numerals?: Numerals;
  readonly io?: IoMode;
}

/** A term that is read when its turn comes, so that only one is held at a time. */
export interface PendingTerm {
  readonly place: Text['place'];
  /** Whether reading it may take more than a moment. */
  readonly isLarge: boolean;
  read(): Reading;
}

/** Tromp's programs were called `.Blc` before they were called `.blc8`. */
const PACKED = /\.([bB][lL][cC]8|Blc)$/;
const MOST_WARNINGS = 10;
/** A text of this many characters is read in a moment, unless it has a numeral as large. */
const QUICK_LENGTH = 100_000;
const isLarge = ({ text }: Text): boolean => text.length > QUICK_LENGTH || /\b\d{6}/.test(text);

export function termsOf(path: string | undefined, flags: InputFlags): PendingTerm[] {
  const { expression, dialect, numerals } = flags;
  const reader = new Reader({ dialect, numerals, takesInput: flags.io !== undefined, onWarning: warner() });
  if (path !== undefined && PACKED.test(path)) return [packedTerm(path, flags, reader)];

  const file = path === undefined ? undefined : { text: readText(path), place: { file: nameOfFile(path) } };
  const main = expression === undefined ? (file as Text) : { text: expression.normalize('NFC'), place: { file: '-e' } };
  const scope = file && file !== main ? reader.definitions(file) : undefined;
  if (!flags.eachLine) return [pending(reader, main, scope)];
  return termsByLine(reader, linesOf(main, dialect), scope);
}

/** All lines are checked before any is reduced. A line that has only definitions serves those after it. */
function termsByLine(reader: Reader, lines: readonly Text[], scope: Source | undefined): PendingTerm[] {
  const terms: PendingTerm[] = [];
  const problems: Problem[] = [];
  let definitions = scope;
  for (const line of lines) {
    try {
      const extended = reader.check(line, definitions);
      if (extended) definitions = extended;
      else terms.push(pending(reader, line, definitions));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return terms;
}

/** The definitions in `scope` are read again with each term, and may be of any size. */
function pending(reader: Reader, written: Text, scope: Source | undefined): PendingTerm {
  return {
    place: written.place,
    isLarge: scope !== undefined || isLarge(written),
    read: () => reader.term(written, scope),
  };
}

function packedTerm(file: string, { expression, eachLine }: InputFlags, reader: Reader): PendingTerm {
  if (expression !== undefined || eachLine) {
    const [lacking, flag] = eachLine ? ['lines', '--each-line'] : ['definitions', '-e'];
    throw new InputError({ file, cause: `a packed term has no ${lacking}`, remedy: `drop ${flag}` });
  }
  const bytes = readBytes(file, TEXT_FILE);
  return { place: { file }, isLarge: bytes.length > QUICK_LENGTH / 8, read: () => reader.packed(bytes, { file }) };
}

/** A slip in a definition comes up with each line that uses it, and is shown once. */
function warner(): (warning: Problem) => void {
  const shown = new Set<string>();
  return (warning) => {
    const key = `${warning.file}:${warning.line}:${warning.column}`;
    if (shown.size > MOST_WARNINGS || shown.has(key)) return;
    if (shown.add(key).size <= MOST_WARNINGS) warn(warning);
    else note('… and more warnings');
  };
}
