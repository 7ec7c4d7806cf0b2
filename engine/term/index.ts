// What the command line uses for reading and printing terms. This is no part of the library, and may change.
export type { NotationName } from './print/notations.ts';
export { printTerm } from './print/print.ts';
export { treeSize } from './print/sharing.ts';
export { parseTerm } from './syntax/read.ts';
