// What a state means: the one reading that tables, diffs, drawings, sweeps and the viewer all take.
// This is no part of the library, and may change.
export { unusedName } from './names.ts';
export { nameOfPart, type Part, partOfTape, partsOf, type Role, type Shares } from './parts.ts';
export { configurationAhead, describePlace, endsStep } from './place.ts';
export { forEachPointer, Reading } from './reading.ts';
export { ENVIRONMENT, STACK } from './roles.ts';
export { sharesOf } from './shares.ts';
export { clipped } from './term-text.ts';
