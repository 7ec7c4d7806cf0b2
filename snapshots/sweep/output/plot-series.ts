// What the panels of a sweep's figure show.
import { grouped } from '../../../engine/text.ts';
import { LIGHT, tintOf } from '../../draw/palette.ts';
import { nameOfPart, type Part } from '../../inspect/parts.ts';
import { type Analysis, against, timeBound } from '../judge/analysis.ts';
import { nameOfFit, type Sample } from '../judge/growth.ts';
import { boundAt, formulaOfLaw } from '../judge/law.ts';
import { isComplete, type Point } from '../point.ts';
import { isAblation, labelOf, labelOfRules, measureOf } from '../variant.ts';
import type { Panel, Pen, Series } from './plot-panel.ts';

/** From Okabe and Ito's palette for colour-blind readers. The shapes tell the series apart in grey. */
const PENS: readonly Pen[] = [
  { colour: '#0072b2', shape: 'circle' },
  { colour: '#d55e00', shape: 'square' },
  { colour: '#cc79a7', shape: 'diamond' },
  { colour: '#1a1a1a', shape: 'triangle' },
];
const CELLS: Pen = { colour: '#009e73', shape: 'triangle' };
const BOUND: Pen = { colour: '#555555', shape: 'dashes' };
/** Peaks that span more than this ratio get a logarithmic axis, unless they are a logarithm themselves. */
const LINEAR_SPAN = 6;

/** The panels, row by row. Each series has a row with axes of its own, so that a logarithm stays straight. */
export function panelsOf(analyses: readonly Analysis[]): Panel[][] {
  const variants = analyses.map(({ variant }) => variant);
  const ablates = isAblation(variants);
  const labels = variants.map((variant) => (ablates ? labelOfRules(variant) : labelOf(variant, variants)));
  const peaks: Panel = {
    title: 'Space, side by side',
    axis: 'peak',
    scale: 'log',
    series: analyses.map((analysis, at) => {
      const measure = measureOf(analysis.variant);
      return measured(analysis, measure, PENS[at], `${labels[at]}: ${measure}`);
    }),
  };
  if (ablates) return [[peaks, spacePanel(analyses[0], PENS[0], labels[0])]];
  const time = timePanel(analyses, labels);
  const lastColumn = analyses.length > 1 ? [peaks, time] : [time];
  return analyses.map((analysis, at) => [
    spacePanel(analysis, PENS[at], labels[at]),
    ...partsPanel(analysis),
    lastColumn[at],
  ]);
}

/** Against a logarithmic length, a logarithm is straight on a linear axis, and a power on a logarithmic one. */
function scaleOf({ points, fits, variant }: Analysis): Panel['scale'] {
  const measure = measureOf(variant);
  const peaks = points.map((point) => Number(point[measure]));
  const isNarrow = Math.max(...peaks) <= LINEAR_SPAN * Math.min(...peaks);
  return fits[measure].growth === 'logarithmic' || (isNarrow && !fits[measure].curve?.scale) ? 'linear' : 'log';
}

function spacePanel(analysis: Analysis, pen: Pen, label: string): Panel {
  const { law, judged, variant } = analysis;
  const measure = measureOf(variant);
  const bound = law && {
    pen: BOUND,
    label: `law: ${formulaOfLaw(law)}`,
    samples: samplesOf(judged, (point) => boundAt(law, point)),
  };
  return {
    title: `Space: ${label}`,
    axis: `${measure} and cells`,
    scale: scaleOf(analysis),
    series: [
      { ...measured(analysis, measure, pen, `${measure} at the peak`), isBare: law !== undefined },
      ...(bound ? [bound] : []),
      measured(analysis, 'cells', CELLS, 'cells of the Turing machine'),
    ],
  };
}

function partsPanel(analysis: Analysis): Panel[] {
  const points = analysis.judged.filter(({ where }) => where);
  if (points.length < 2) return [];
  const isShare = scaleOf(analysis) === 'log';
  const held = (part: Part, { where = {} }: Point): number =>
    Object.entries(where).reduce(
      (sum, [name, closures = 0]) => sum + (groupOf(name as Part) === part ? closures : 0),
      0,
    );
  const series = (['continuation', 'input', 'head', 'tape1'] as const)
    .filter((part) => points.some((point) => held(part, point) > 0))
    .map(
      (part): Series => ({
        pen: { colour: tintOf(LIGHT, part === 'continuation' ? undefined : part).line, shape: 'area' },
        label: { continuation: 'control', tape1: 'work tapes' }[part as string] ?? nameOfPart(part),
        // Rounding down keeps a stack of shares from passing 100.
        samples: samplesOf(points, (point) =>
          isShare ? Math.floor((1e4 * held(part, point)) / point.closures) / 100 : held(part, point),
        ),
      }),
    );
  return [{ title: 'What holds the peak', axis: isShare ? '% of the closures' : 'closures', scale: 'linear', series }];
}

/** The parts that the law does not tell apart are drawn as one. */
const groupOf = (part: Part): Part => (part.startsWith('tape') ? 'tape1' : part === 'other' ? 'continuation' : part);

function timePanel(analyses: readonly Analysis[], labels: readonly string[]): Panel {
  const ended = analyses.map((analysis) => ({ ...analysis, judged: analysis.judged.filter(isComplete) }));
  const series = ended.map((analysis, at) => {
    const { curve } = analysis.fits.beta;
    const label = curve ? `${labels[at]}: ${nameOfFit(analysis.fits.beta)}` : labels[at];
    // Where a loop is noticed says nothing about time.
    return measured(
      { ...analysis, points: analysis.points.filter(({ result }) => result !== 'loops') },
      'beta',
      PENS[at],
      label,
    );
  });
  // The bound holds up to a factor. It is drawn with the least whole one that covers the first series.
  const covered = ended[0].judged.filter((point) => timeBound(point) > 0);
  const factor = Math.ceil(Math.max(1, ...covered.map((point) => against(point, point.beta, timeBound(point)) ?? 0)));
  const bound = {
    pen: BOUND,
    label: `bound: ${grouped(factor)}·(steps + 1)·length·log₂ length`,
    samples: samplesOf(covered, (point) => factor * timeBound(point)),
  };
  return { title: 'Time', axis: 'β-steps', scale: 'log', series: [...series, bound] };
}

function measured(
  { points, judged }: Analysis,
  quantity: 'closures' | 'nodes' | 'cells' | 'beta',
  pen: Pen,
  label: string,
): Series {
  const isJudged = new Set(judged);
  const amount = (point: Point): number => Number(point[quantity]);
  const leftOut = points.filter((point) => !isJudged.has(point));
  return { pen, label, samples: samplesOf(judged, amount), leftOut: samplesOf(leftOut, amount) };
}

const samplesOf = (points: readonly Point[], y: (point: Point) => number): Sample[] =>
  points.map((point) => ({ length: point.length, y: y(point) }));
