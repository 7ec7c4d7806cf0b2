// What the command line uses for comparing. This is no part of the library, and may change.
export { isOneMachine } from './runs.ts';
