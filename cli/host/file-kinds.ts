// What a file plainly is, by its contents and its name, so that no output replaces a file of another kind.
import { extname } from 'node:path';
import { decodeText } from '../../encoder/internal.ts';
import { looksLikeMachine, looksLikeTests } from '../../encoder/marking/index.ts';

interface Kind {
  /** It completes "this file is …". */
  readonly noun: string;
  readonly extensions?: readonly string[];
  /** How such a file starts. */
  readonly opening?: RegExp;
  /** Whether any text may be of this kind, so that text which shows no kind may be replaced by it. */
  readonly isFreeText?: boolean;
}

const KINDS = {
  snapshot: { noun: 'a snapshot', extensions: ['.grsnap', '.earlier'], opening: /^.{2}format.grsnap/s },
  results: { noun: "a sweep's results", extensions: ['.jsonl'], opening: /^\s*\{"format":"graphrun-sweep"/ },
  gradebook: { noun: 'a gradebook', extensions: ['.csv'], opening: /^"?file"?[,;]"?format"?[,;]/ },
  points: { noun: "a sweep's table", extensions: ['.csv'], opening: /^"?n"?[,;][\w",;]*\bbeta\b/ },
  feedback: { noun: 'feedback', opening: /^Feedback on / },
  page: { noun: 'a web page', extensions: ['.html', '.htm'], opening: /^\s*<(!doctype html|html)/i },
  plot: { noun: 'a picture', extensions: ['.svg'], opening: /^\s*(<[?!][^>]*>\s*)*<svg/ },
  /** What `inspect`, `diff` and `prove` print: text, JSON or a drawing. */
  report: {
    noun: 'a report',
    extensions: ['.svg', '.dot', '.jsonl'],
    opening: /^digraph |^\s*(<[?!][^>]*>\s*)*<svg/,
    isFreeText: true,
  },
  term: { noun: 'a λ-term', extensions: ['.lam', '.lc', '.blc', '.jsonl'], isFreeText: true },
  machine: { noun: 'a machine', extensions: ['.tm', '.jff', '.yaml', '.yml'] },
  tests: { noun: 'a tests file', extensions: ['.tests'] },
} satisfies Record<string, Kind>;

type KindName = keyof typeof KINDS;
export type OutputKind = Exclude<KindName, 'machine' | 'tests'>;

/** So much of a file's start tells its kind. */
export const OPENING_BYTES = 1 << 16;

export const nounOf = (kind: OutputKind): string => KINDS[kind].noun;

/** What the file at `path`, which starts with `bytes`, is, if that is plainly not `wanted`. */
export function otherKind(wanted: OutputKind, path: string, bytes: Buffer): string | undefined {
  if (bytes.length === 0) return undefined;
  const own: Kind = KINDS[wanted];
  const all: Kind[] = Object.values(KINDS);

  const start = bytes.toString('latin1', 0, 1000).replace(/^\xef\xbb\xbf/, '');
  const byOpening = [own, ...all].find(({ opening }) => opening?.test(start));
  if (byOpening) return byOpening === own ? undefined : byOpening.noun;

  const extension = extname(path).toLowerCase();
  const byName = [own, ...all].find(({ extensions }) => extensions?.includes(extension));
  if (byName && byName !== own) return byName.noun;

  const text = textIn(bytes);
  // A snapshot may be damaged past knowing.
  if (text === undefined) return byName === KINDS.snapshot ? undefined : 'not text';
  if (looksLikeTests(text)) return KINDS.tests.noun;
  if (looksLikeMachine(text)) return KINDS.machine.noun;
  return byName || own.isFreeText || text.trim() === '' ? undefined : 'some other text';
}

function textIn(bytes: Buffer): string | undefined {
  try {
    return bytes.toString('latin1', 0, 5) === '%PDF-' ? undefined : decodeText(bytes);
  } catch {
    return undefined;
  }
}
