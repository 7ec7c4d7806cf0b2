// A sweep as a figure: its panels and their legends, in one self-contained SVG.
import { visible } from '../../../engine/text.ts';
import type { Findings } from '../report.ts';
import { titleOf } from '../variant.ts';
import { DASHES, drawPanel, PANEL, type Series } from './plot-panel.ts';
import { panelsOf } from './plot-series.ts';

const INK = '#1a1a1a';
const PADDING = 12;
const TITLE_HEIGHT = 40;
const LINE_HEIGHT = 18;
/** How many characters fit over a panel, or beside a mark under it. */
const PANEL_TEXT = 52;
const HOLLOW_NOTE = 'Hollow points are not judged: the run was cut short.';

/** The figure has a white ground of its own, so that it reads the same on a dark page. */
export async function sweepPlot({ subject, analyses }: Findings): Promise<string> {
  const [Plot, { parseHTML }] = await Promise.all([import('@observablehq/plot'), import('linkedom')]);
  const { document } = parseHTML('<html></html>');
  const rows = panelsOf(analyses);
  const columns = Math.max(...rows.map(({ length }) => length));
  const width = columns * PANEL.width + 2 * PADDING;
  const drawn: string[] = [];
  let top = TITLE_HEIGHT;
  for (const row of rows) {
    const legendTop = PANEL.height + 2 * LINE_HEIGHT;
    row.forEach((panel, column) => {
      const marks = [...drawPanel(Plot, panel, document).children].filter(({ localName }) => localName !== 'style');
      // Stacked areas are listed as they lie, from the top down.
      const listed = panel.series[0]?.pen.shape === 'area' ? panel.series.toReversed() : panel.series;
      drawn.push(
        `<g transform="translate(${PADDING + column * PANEL.width},${top})">`,
        `<text x="${PANEL.marginLeft}" y="${LINE_HEIGHT - 2}" font-size="13" font-weight="bold">${plain(panel.title)}</text>`,
        `<g transform="translate(0,${LINE_HEIGHT})" text-anchor="middle">${typeset(marks.join(''))}</g>`,
        ...listed.map((series, line) => legendEntry(series, legendTop + line * LINE_HEIGHT)),
        '</g>',
      );
    });
    top += legendTop + LINE_HEIGHT * Math.max(...row.map(({ series }) => series.length));
  }
  if (analyses.some(({ points, judged }) => judged.length < points.length)) {
    drawn.push(`<text x="${PADDING + PANEL.marginLeft}" y="${top}">${HOLLOW_NOTE}</text>`);
    top += LINE_HEIGHT;
  }
  const title = plain(titleOf(subject), columns * PANEL_TEXT);
  const hasExponentsOnly = !subject.pattern.includes('\\^') && !/[\^₂]/.test(subject.name);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${top}" viewBox="0 0 ${width} ${top}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" color="${INK}" fill="${INK}">`,
    `<title>Space of ${title}</title>`,
    `<rect width="${width}" height="${top}" fill="white"/>`,
    `<text x="${width / 2}" y="26" font-size="15" text-anchor="middle">${hasExponentsOnly ? typeset(title) : title}</text>`,
    ...drawn,
    '</svg>\n',
  ].join('\n');
}

function legendEntry({ pen: { colour, shape }, label }: Series, y: number): string {
  const paths = {
    circle: 'M8.6,-4a3.4,3.4 0 1 0 6.8,0a3.4,3.4 0 1 0 -6.8,0',
    square: 'M9,-7h6v6h-6z',
    triangle: 'M12,-8.5l4,7h-8z',
    diamond: 'M12,-9l3.2,5l-3.2,5l-3.2,-5z',
    area: 'M2,-10h20v11h-20z',
  };
  const isBound = shape === 'dashes';
  const mark = isBound
    ? `<path d="M0,-4h24" stroke="${colour}" stroke-width="1.6" stroke-dasharray="${DASHES}"/>`
    : `<path d="${paths[shape]}" fill="${colour}"/>`;
  // Only a bound's label is a formula. Another may hold the name of a user's file.
  const text = isBound ? typeset(label) : plain(label);
  return `<g transform="translate(${PANEL.marginLeft},${y})">${mark}<text x="32">${text}</text></g>`;
}

const plain = (text: string, width = PANEL_TEXT): string => escaped(shortened(visible(text), width));

/** Raises exponents and lowers the base of log₂ by markup, since many fonts lack such characters. */
function typeset(markup: string): string {
  return markup.replace(/(?:₂|\^([\d.]+|n))([^<^₂]*)/g, (_, exponent: string | undefined, rest: string) => {
    const shift = exponent ? -5 : 3;
    // Some renderers drop a space at the start of a span.
    const back = `<tspan dx="${rest.startsWith(' ') ? 3 : 0}" dy="${-shift}">${rest.trimStart()}</tspan>`;
    return `<tspan dy="${shift}" font-size="75%">${exponent ?? 2}</tspan>${rest && back}`;
  });
}

function shortened(text: string, width: number): string {
  const characters = [...text];
  return characters.length > width ? `${characters.slice(0, width - 1).join('')}…` : text;
}

/** XML allows neither lone surrogates nor U+FFFE and U+FFFF, even as references. */
function escaped(text: string): string {
  return text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
