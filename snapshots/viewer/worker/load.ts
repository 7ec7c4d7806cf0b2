// From text to a run, through the same readers and under the same limits as on the command line.
import { type EncodedRun, encodeRun } from '../../../encoder/encode.ts';
import { decodeText } from '../../../encoder/formats/decode-text.ts';
import { parseMachine } from '../../../encoder/formats/index.ts';
import { MACHINE_TEXT } from '../../../encoder/formats/limits.ts';
import { cleanText } from '../../../encoder/formats/source.ts';
import { expandPattern } from '../../../encoder/pattern.ts';
import { InputError, type Problem } from '../../../engine/errors.ts';
import { enforce } from '../../../engine/limits.ts';
import { clipped } from '../../reading/index.ts';
import type { Remark } from '../protocol.ts';
import { isPattern, literally, type Source } from '../source.ts';

const REMARK_WIDTH = 600;

export interface Loaded {
  /** Absent if there is an error among the remarks. */
  readonly run?: EncodedRun;
  /** What the word field should hold. */
  readonly word?: string;
  readonly remarks: readonly Remark[];
}

/** `saved` is the run of the page's snapshot. */
export async function load(source: Source, saved: EncodedRun | undefined): Promise<Loaded> {
  const remarks: Remark[] = [];
  const onWarning = (warning: Problem): void => void remarks.push(remarkOn(warning, 'warning'));
  try {
    const { machine: text, format, start, encoding } = source;
    const accept = source.accept?.split(',').map((name) => name.trim());
    const own = text === undefined ? saved : undefined;
    const machine =
      own?.encoded.layout.machine ?? (await parseMachine(text ?? '', { format, start, accept, onWarning }));
    const word = source.word ?? (own ? wordOf(own) : literally(machine.sample ?? '', machine));
    const input = isPattern(word, machine) ? expandPattern(cleanText(word)) : cleanText(word);
    return { run: encodeRun(machine, input, encoding), word, remarks };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { remarks: [...error.problems.map((problem) => remarkOn(problem, 'error')), ...remarks] };
  }
}

export async function textOf(file: File): Promise<string> {
  try {
    // A character is at most four bytes.
    enforce(MACHINE_TEXT, file.size / 4);
    const text = decodeText(new Uint8Array(await file.arrayBuffer()));
    enforce(MACHINE_TEXT, text.length);
    return text;
  } catch (error) {
    throw error instanceof InputError ? error.inFile(file.name) : error;
  }
}

/** A problem that names a file is about something other than the machine, such as a pattern. */
export function remarkOn({ file, line, cause, remedy }: Problem, severity: Remark['severity']): Remark {
  const text = clipped(`${file ? `${file}: ` : ''}${cause}${remedy ? ` (${remedy})` : ''}`, REMARK_WIDTH);
  return { severity, line: file ? undefined : line, text };
}

/** The word of a run, as the word field would give it. */
export function wordOf({ encoded, word: { symbols, head } }: EncodedRun): string {
  const { machine } = encoded.layout;
  const { blank, wordSyntax } = machine;
  const characters = symbols.map((symbol) => (symbol === blank && wordSyntax?.blank) || symbol);
  return literally(characters.toSpliced(head, 0, head > 0 ? (wordSyntax?.head ?? '') : '').join(''), machine);
}
