// What the command line uses for reading terms. This is no part of the library, and may change.
export { Reader, type Reading } from './read.ts';
export { DIALECT_NAMES, type DialectName, linesOf, type Source } from './source.ts';
export { placed, type Text } from './text.ts';
