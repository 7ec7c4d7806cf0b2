import { ait } from './ait.ts';
import { codewars } from './codewars.ts';
import { debruijn } from './debruijn.ts';
import type { Dialect } from './dialect.ts';
import { elsa } from './elsa.ts';
import { graphrun } from './graphrun.ts';
import { lines } from './lines.ts';

/** In the order in which they are tried. A new one goes last, so that it changes the meaning of no text. */
export const DIALECTS = { graphrun, ait, codewars, elsa, debruijn, lines } satisfies Record<string, Dialect>;
export type DialectName = keyof typeof DIALECTS;
export const DIALECT_NAMES = Object.keys(DIALECTS) as DialectName[];
