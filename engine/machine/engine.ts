import type { Peaks } from './measures.ts';
import type { State } from './state.ts';

/** Why an engine stopped. Except for `normal`, it is then just after a β-step. */
export type Stop =
  /** It reached the β count or the visit count that it was given. */
  | 'reached'
  | 'breakpoint'
  /** Weak head normal form. */
  | 'normal'
  | 'memory';

/** Absolute counts to stop at, whichever comes first. */
export interface Until {
  readonly beta?: number;
  readonly visits?: number;
}

/** All that is needed to continue a run, on either engine. */
export interface Moment {
  readonly state: State;
  readonly beta: number;
  /** The number of β-steps made on the program's counted abstraction. */
  readonly visits: number;
  /** Present if the run was measured from its start. */
  readonly peaks?: Peaks;
}

/** What the stepper and compiled code have in common. At the same β they are in the same state. */
export interface Engine {
  readonly beta: number;
  readonly visits: number;
  /** Makes at least one β-step, if there is one to make. */
  advance(untilBeta: number, untilVisits: number): Stop;
  /** Takes time in proportion to the state's size, once for each stop. */
  state(): State;
  peaks(): Peaks;
}
