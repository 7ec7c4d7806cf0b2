// What the command line uses for sweeps. This is no part of the library, and may change.
export { sweepCsv } from './csv.ts';
export { type Failed, isPeakOf, type Measured, measurePoint, type Task } from './measure.ts';
export { mergeSweep } from './merge.ts';
export { type Plan, type PlanOptions, planSweep } from './plan.ts';
export { sweepPlot } from './plot.ts';
export { type Findings, reportOf } from './report.ts';
export { parseResults, type Result, resultLine, SWEEP_POINTS } from './result-file.ts';
export type { ScheduleStatus, Workers } from './schedule.ts';
export { type PeakStore, type ResultStore, runSweep } from './sweep.ts';
export { describeSweep } from './text.ts';
export { labelOf } from './variant.ts';
