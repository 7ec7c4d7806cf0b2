// A sweep as text for a terminal.
import { counted, grouped } from '../../../engine/text.ts';
import { type Analysis, against, QUANTITIES, type Quantity, timeBound } from '../judge/analysis.ts';
import { formulaOf, nameOfFit, rounded } from '../judge/growth.ts';
import { boundAt, formulaOfLaw, type Law } from '../judge/law.ts';
import { isComplete, type Point } from '../point.ts';
import type { Findings } from '../report.ts';
import { isAblation, labelOf, labelOfRules, measureOf, titleOf, type Variant } from '../variant.ts';

const BAR_WIDTH = 20;
const EIGHTHS = ' ▏▎▍▌▋▊▉';
const WORD_WIDTH = 80;
const MOST_LISTED = 12;

const WHY_NO_LAW = {
  'few sizes': 'too few sizes',
  'no fit': 'these peaks are not a few closures for each cell, each bit of the position and each symbol',
  leak: 'something grows with the length that cannot be recognised as the input',
  doubt: 'several fit these totals, and the results do not say what holds each peak',
};

type Column = readonly [heading: string, cell: (point: Point) => string, align?: 'left'];

const nameOf = (quantity: string): string => (quantity === 'beta' ? 'β-steps' : quantity);
const figure = (value: number | null | undefined): string => (typeof value === 'number' ? grouped(value) : '–');
const count = (field: Quantity | 'n' | 'length' | 'words' | 'seed'): Column => [
  nameOf(field),
  (point) => figure(point[field]),
];

export function describeSweep({ subject, analyses }: Findings): string[] {
  const variants = analyses.map(({ variant }) => variant);
  const [first] = analyses;
  const label = ({ variant }: Analysis): string => labelOf(variant, variants);
  const sections = isAblation(variants)
    ? [lawSection(first, `${label(first)}, whole machine`), ablationSection(analyses)]
    : analyses.flatMap((analysis) => [lawSection(analysis, label(analysis)), ...seriesSections(analysis)]);
  const verdicts = analyses.map((analysis) => {
    const name = isAblation(variants) ? labelOfRules(analysis.variant) : label(analysis);
    return `  ${name}: ${analysis.claim} (${analysis.reason})`;
  });
  const claim = ['Claim: closures = O(cells + log length). These runs are evidence, not proof.', ...verdicts];
  return [
    titleOf(subject),
    ...[...sections, pilingSection(analyses), claim].flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])),
  ];
}

function lawSection(analysis: Analysis, label: string): string[] {
  const { law, bitsLaw, whyNoLaw, judged, variant } = analysis;
  const lines = [];
  if (law) {
    const slack = judged.map((point) => boundAt(law, point) - point.closures);
    const tight = judged.filter((_, at) => slack[at] === 0);
    lines.push(
      `closures ≤ ${formulaOfLaw(law)}`,
      ...(bitsLaw ? [`bits     ≤ ${formulaOfLaw(bitsLaw)}`] : []),
      tight.length === judged.length
        ? `closures meet the bound at every size, from n = ${judged[0].n} to ${judged[judged.length - 1].n}`
        : `closures meet the bound at n = ${listed(tight)}, and are at most ${Math.max(...slack)} under it elsewhere`,
      costsOf(law, analysis),
    );
  } else if (whyNoLaw) lines.push(`none: ${WHY_NO_LAW[whyNoLaw]}`);
  if (variant.term) {
    lines.push("each answer was checked by the direct simulator, which also gave the machine's steps and cells");
    if (law) lines.push('tapes and position are recognised in this term by their shape alone, so they may be misnamed');
  }
  return [`Law, ${label}`, ...lines.map((line) => `  ${line}`)];
}

function costsOf({ constant, perCell, perBit, perSymbol }: Law, { judged }: Analysis): string {
  const hasFixedCells = perCell === 0 && judged[0].cells > 0 && judged.every(({ cells }) => cells === judged[0].cells);
  const costs = [
    `${constant} for control${hasFixedCells ? ` and ${counted(judged[0].cells, 'cell')}` : ''}`,
    perCell && `${perCell} for each cell`,
    perBit && `${perBit} for each bit of the head's position${perBit === 2 ? ' (once kept, once counted down)' : ''}`,
    perSymbol && `${perSymbol} for each symbol of the input, which is rebuilt as the head passes`,
  ];
  return costs.filter(Boolean).join('; ');
}

function seriesSections(analysis: Analysis): string[][] {
  const { points, law, variant } = analysis;
  if (points.length === 0) return [];
  const measure = measureOf(variant);
  const most = Math.max(1, ...points.map((point) => Number(point[measure])).filter(Number.isFinite));
  const space: Column[] = [
    ...(['n', 'length'] as const).map(count),
    ['result', ({ result }) => result],
    ...(['cells', 'bits', 'nodes', 'bytes', 'closures'] as const).map(count),
    ...(law ? [['bound', (point) => grouped(boundAt(law, point))] satisfies Column] : []),
    [measure === 'nodes' ? measure : '', (point) => bar(Number(point[measure]) / most), 'left'],
  ];
  const ratio = (heading: string, bound: (point: Point) => number): Column => [
    heading,
    (point) => {
      const value = against(point, point.beta, bound(point));
      return value === null ? '–' : value < 100 ? value.toPrecision(3) : rounded(value);
    },
  ];
  const time: Column[] = [
    ...(['length', 'steps', 'beta'] as const).map(count),
    ratio('÷ (steps+1)', ({ steps }) => steps + 1),
    ratio('÷ length', ({ steps, length }) => (steps + 1) * length),
    ratio('÷ log₂ length', timeBound),
  ];
  return [
    ['Space', ...table(space, points), ...omissions(analysis)],
    worstWords(points),
    ["Time, divided by each factor of the paper's bound in turn", ...table(time, points)],
    ['Growth', ...QUANTITIES.flatMap((quantity) => describeFit(analysis, quantity))],
  ];
}

function worstWords(points: readonly Point[]): string[] {
  if (points[0].words === undefined) return [];
  const hasSeeds = points[0].seed !== undefined;
  const shown = ({ word }: Point): string => {
    const symbols = [...(word ?? '')];
    return word === null || (hasSeeds && symbols.length > WORD_WIDTH)
      ? `${symbols.slice(0, WORD_WIDTH).join('')}…`
      : String(word);
  };
  const columns: Column[] = [
    count('n'),
    count('words'),
    ...(hasSeeds ? [['seed', ({ seed }) => String(seed)] satisfies Column] : []),
    ['worst', shown, 'left'],
  ];
  const again = hasSeeds ? '; to run one again, give it as the word, or give --seed and put its n in the pattern' : '';
  return [`Worst words${again}`, ...table(columns, points)];
}

function describeFit({ fits, points }: Analysis, quantity: Quantity): string[] {
  if (!points.some((point) => Number.isFinite(point[quantity]))) return [];
  const { curve } = fits[quantity];
  return [`  ${nameOfFit(fits[quantity]).padEnd(13)}${nameOf(quantity)}${curve ? ` ≈ ${formulaOf(curve)}` : ''}`];
}

/** One table for the four machines, whose steps, cells and β-steps are the same. */
function ablationSection(analyses: readonly Analysis[]): string[] {
  const columns = analyses.map(({ variant, judged }): Column => {
    const peaks = new Map(judged.map((point) => [point.n, point[measureOf(variant)]]));
    return [`${shortLabel(variant)}\n${measureOf(variant)}`, ({ n }) => figure(peaks.get(n))];
  });
  const shared = (['n', 'length', 'cells', 'steps', 'beta'] as const).map(count);
  return [
    'Peaks. Without collection, closures are too many to count, so the nodes of the shared graph stand in for them',
    ...table([...shared, ...columns], analyses[0].points),
    ...worstWords(analyses[0].points),
    ...analyses.flatMap((analysis) => omissions(analysis, `${labelOfRules(analysis.variant)}, `)),
  ];
}

const shortLabel = ({ without }: Variant): string =>
  without ? `without\n${without.length > 1 ? 'both' : without}` : 'whole\nmachine';

const WHAT_PILES_UP: Readonly<Record<string, string>> = {
  unchaining: 'a variable that is passed on gets a closure of its own, so chains of them lengthen at every step',
  collection: 'closures keep values that no code will use again, and through them the configurations of earlier steps',
  'unchaining,collection': "the chains are kept as well, as in Krivine's machine",
};

function pilingSection(analyses: readonly Analysis[]): string[] {
  const lines = analyses.flatMap(({ variant }) =>
    variant.without ? [`  ${labelOfRules(variant)}: ${WHAT_PILES_UP[String(variant.without)]}`] : [],
  );
  return lines.length > 0 ? ['What piles up', ...new Set(lines)] : [];
}

function omissions({ points, judged, variant }: Analysis, prefix = ''): string[] {
  const causeOf = ({ result, limit, steps, beta }: Point): string => {
    if (result === 'loops') return 'it never ends, and so never stops piling up';
    const isUncounted = variant.term && steps === 0 && beta > 0;
    return `stopped by ${limit ? `--max-${limit}` : 'a limit'}${isUncounted ? ', at a step and with cells that cannot be known' : ''}`;
  };
  const omitted = points.filter((point) => !isComplete(point) && !judged.includes(point));
  return [...new Set(omitted.map(causeOf))].map(
    (cause) => `  left out: ${prefix}n = ${listed(omitted.filter((point) => causeOf(point) === cause))} (${cause})`,
  );
}

function listed(points: readonly Point[]): string {
  const more = points.length > MOST_LISTED ? ` and ${points.length - MOST_LISTED} more` : '';
  const sizes = points.slice(0, MOST_LISTED).map(({ n }) => n);
  return sizes.join(', ') + more;
}

/** Where sizes double, logarithmic growth makes an even staircase of these. */
function bar(share: number): string {
  const eighths = Math.max(1, Math.round(8 * BAR_WIDTH * Math.min(1, share)));
  return `${'█'.repeat(eighths >> 3)}${EIGHTHS[eighths % 8].trim()}`;
}

/** Indented columns, under headings of one line or several. */
function table(columns: readonly Column[], points: readonly Point[]): string[] {
  const headings = columns.map(([heading]) => heading.split('\n'));
  const height = Math.max(...headings.map(({ length }) => length));
  const padded = columns.map(([, cell, align], at) => {
    const cells = [...Array(height - headings[at].length).fill(''), ...headings[at], ...points.map(cell)];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => (align ? text.padEnd(width) : text.padStart(width)));
  });
  return padded[0].map((_, row) => `  ${padded.map((cells) => cells[row]).join('  ')}`.trimEnd());
}
