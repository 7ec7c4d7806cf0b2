// What the command line uses for inspecting a state. This is no part of the library, and may change.
export { type Inspection, inspectSnapshot } from './inspect.ts';
export { followsPeak, type Peak, peakOf } from './peak.ts';
