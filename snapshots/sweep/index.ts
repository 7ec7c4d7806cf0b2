// What the command line uses for sweeps. This is no part of the library, and may change.
export { type Analysis, analyseSweep, analysisRecord } from './analysis.ts';
export { sweepCsv } from './csv.ts';
export { fingerprintOf } from './fingerprint.ts';
export { sweepPlot } from './plot.ts';
export { encodePoint, isComplete, measurePoint, type Point, type PointOptions, type PointSpec } from './point.ts';
export { parseResults, type Result, resultLine, SWEEP_POINTS, type Sweep } from './result-file.ts';
export { ResultSet } from './result-set.ts';
export { describeSweep } from './text.ts';
