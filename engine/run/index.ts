// What the command line loads only for `--io`. This is no part of the library, and may change.
export { type InteractOptions, interactIn } from './interact.ts';
