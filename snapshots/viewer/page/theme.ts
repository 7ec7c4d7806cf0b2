import { DARK, LIGHT, type Palette, tintOf } from '../../draw/palette.ts';
import type { Part } from '../../reading/parts.ts';
import type { Look } from '../protocol.ts';

/** As in narrow.css. */
export const NARROW = matchMedia('(max-width: 700px)');

let isDark = matchMedia('(prefers-color-scheme: dark)').matches;

export const palette = (): Palette => (isDark ? DARK : LIGHT);

/** Gives the style sheet the colours of the drawings, and says how to draw. */
export function applyTheme(toggle: boolean): Look {
  isDark = isDark !== toggle;
  const { paper, ink, faint, plain, marks, tapes, head } = palette();
  const colours = {
    paper,
    ink,
    faint,
    wash: plain.fill,
    rule: plain.line,
    warning: head.line,
    accent: tapes[0].line,
    'accent-wash': tapes[0].fill,
  };
  const { style } = document.documentElement;
  for (const [name, colour] of Object.entries({ ...colours, added: marks.added.line, removed: marks.removed.line })) {
    style.setProperty(`--${name}`, colour);
  }
  style.colorScheme = isDark ? 'dark' : 'light';
  return { palette: palette(), upright: NARROW.matches };
}

export function tinted(target: HTMLElement, part: Part): HTMLElement {
  const { line, fill } = tintOf(palette(), part);
  target.style.setProperty('--line', line);
  target.style.setProperty('--fill', fill);
  return target;
}
