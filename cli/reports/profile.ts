// A profile as a table, with shares and bars.
import { grouped, visible } from '../../engine/internal.ts';
import type { ProfileRow } from '../../engine/profile/index.ts';

/** So that a large machine's table fits a screen. Each column keeps the rows that are its own dearest. */
const MOST_ROWS = { beta: 20, closures: 10 };
const BAR_WIDTH = 16;
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];

type Column = keyof typeof MOST_ROWS;
const HEADINGS: Readonly<Record<Column, string>> = { beta: 'β-steps', closures: 'closures' };

export function describeProfile(profile: readonly ProfileRow[]): string[] {
  if (profile.length === 0) return ['profile: no definition took a β-step'];
  const columns: Column[] = profile[0].closures === undefined ? ['beta'] : ['beta', 'closures'];
  const rows = withTailAsOne(profile, columns);
  const names = ['definition', ...rows.map(nameOf)];
  const width = Math.max(...names.map((name) => [...name].length));
  const cells = columns.map((column) => cellsOf(rows, column));
  return names.map((name, at) =>
    [name + ' '.repeat(width - [...name].length), ...cells.map((column) => column[at])].join('  ').trimEnd(),
  );
}

function nameOf({ name, place }: ProfileRow): string {
  return name === null ? '(outside all definitions)' : visible(place ? `${name} at ${place}` : name);
}

const sum = (rows: readonly ProfileRow[], column: Column): number =>
  rows.reduce((total, row) => total + (row[column] ?? 0), 0);

function withTailAsOne(profile: readonly ProfileRow[], columns: readonly Column[]): readonly ProfileRow[] {
  const dearest = (column: Column): ProfileRow[] =>
    profile
      .filter((row) => row[column])
      .sort((a, b) => (b[column] as number) - (a[column] as number))
      .slice(0, MOST_ROWS[column]);
  const shown = new Set(columns.flatMap(dearest));
  const tail = profile.filter((row) => !shown.has(row));
  if (tail.length < 2) return profile;
  const name = `(${grouped(tail.length)} more, in --json)`;
  return [
    ...profile.filter((row) => shown.has(row)),
    { name, beta: sum(tail, 'beta'), closures: sum(tail, 'closures') },
  ];
}

/** The heading, then a count, a share and a bar for each row. The longest bar has the full width. */
function cellsOf(rows: readonly ProfileRow[], column: Column): string[] {
  const counts = rows.map((row) => row[column] ?? 0);
  const [total, most] = [sum(rows, column), Math.max(...counts)];
  const figures = [HEADINGS[column], ...counts.map(grouped)];
  const width = Math.max(...figures.map((figure) => figure.length));
  const hasShare = (count: number): boolean => count > 0 && total < Infinity;
  const shares = ['share', ...counts.map((count) => (hasShare(count) ? percent(count / total) : ''))];
  const bars = ['', ...counts.map((count) => (hasShare(count) ? bar(count / most) : ''))];
  return figures.map(
    (figure, at) => `${figure.padStart(width)} ${shares[at].padStart(6)} ${bars[at].padEnd(BAR_WIDTH)}`,
  );
}

const percent = (share: number): string => (share < 0.0005 ? '<0.1%' : `${(100 * share).toFixed(1)}%`);

function bar(share: number): string {
  const eighths = Math.round(8 * BAR_WIDTH * share);
  return '█'.repeat(eighths >> 3) + EIGHTHS[eighths & 7];
}
