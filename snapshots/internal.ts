// What the command line uses for snapshots. This is no part of the library, and may change.
export { type Census, census } from './diff/census.ts';
export { configurationChanges, configurationRows, measureChanges } from './diff/changes.ts';
export { type Difference, diffSnapshots } from './diff/diff.ts';
export { matchNodes } from './diff/match.ts';
export { diffSeries, type Named, type Pair, type SeriesDifference } from './diff/series.ts';
export { drawDifference, drawSnapshot } from './draw/draw.ts';
export { Names } from './draw/names.ts';
export { svgOf } from './draw/svg.ts';
export { clipped, termText } from './draw/term-text.ts';
export { startsWith } from './format/bytes.ts';
export { decodeSnapshot, isSnapshot } from './format/read.ts';
export { encodeSnapshot, runPrefix, type Subject } from './format/write.ts';
export { SNAPSHOT_SIZE, VIEWED_SNAPSHOT } from './limits.ts';
export { measuredAgain, notReached } from './saving/resumption.ts';
export { SnapshotSchedule, type SnapshotStore } from './saving/schedule.ts';
export type { Snapshot } from './snapshot.ts';
export { viewerHtml } from './viewer/html.ts';
