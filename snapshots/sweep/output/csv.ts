import { type Analysis, pointRecord } from '../judge/analysis.ts';

const COLUMNS = 'n length result steps cells beta closures bits nodes bytes overhead timeRatio encoding'.split(' ');
/** These are there only if some row has them. */
const OCCASIONAL = ['without', 'term', 'words', 'seed', 'word'];

/** A row for each point. */
export function sweepCsv(analyses: readonly Analysis[]): string {
  const records = analyses.flatMap(({ variant: { encoding, without, term }, points }) =>
    points.map(
      (point): Record<string, unknown> => ({
        ...pointRecord(point),
        ...{ encoding, without: without?.join(' '), term: asText(term?.name), word: asText(point.word) },
      }),
    ),
  );
  const columns = [...COLUMNS, ...OCCASIONAL.filter((name) => records.some((record) => record[name] !== undefined))];
  const rows = records.map((record) => columns.map((name) => (record[name] === Infinity ? 'too large' : record[name])));
  return [columns, ...rows].map((row) => `${row.join(',')}\n`).join('');
}

/** A user's text, quoted. A spreadsheet would take some for a formula, unless an apostrophe comes first. */
function asText(text: string | null | undefined): string | undefined {
  if (typeof text !== 'string') return undefined;
  return `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
}
