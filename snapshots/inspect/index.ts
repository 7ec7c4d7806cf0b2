// What the command line uses for inspecting a state. This is no part of the library, and may change.
export type { Shares } from './attribution.ts';
export { type Inspection, inspectSnapshot } from './inspect.ts';
export { nameOfPart, type Part } from './parts.ts';
export { describePlace } from './place.ts';
