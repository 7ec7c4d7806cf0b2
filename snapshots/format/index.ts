export { graphBytes } from './graph-section.ts';
export { decodeSnapshot } from './read.ts';
export { encodeSnapshot, isSnapshotOf, subjectLength } from './write.ts';
