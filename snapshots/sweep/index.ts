// What the command line uses for sweeps. This is no part of the library, and may change.
export { sweepCsv } from './output/csv.ts';
export { sweepPlot } from './output/plot.ts';
export { describeSweep } from './output/text.ts';
export { type Findings, reportOf } from './report.ts';
export { type Failed, isPeakOf, type Measured, measurePoint, type Task } from './run/measure.ts';
export { mergeSweep } from './run/merge.ts';
export { type Plan, type PlanOptions, planSweep } from './run/plan.ts';
export { parseResults, type Result, resultLine, SWEEP_POINTS } from './run/result-file.ts';
export type { ScheduleStatus, Workers } from './run/schedule.ts';
export { type PeakStore, type ResultStore, runSweep } from './run/sweep.ts';
export { labelOf } from './variant.ts';
