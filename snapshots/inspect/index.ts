// What the command line uses for inspecting a state. This is no part of the library, and may change.
export type { Shares } from './attribution.ts';
export { type Inspection, inspectSnapshot } from './inspect.ts';
export { nameOfPart, type Part } from './parts.ts';
export { type Peak, peakOf } from './peak.ts';
export { configurationAhead, describePlace } from './place.ts';
