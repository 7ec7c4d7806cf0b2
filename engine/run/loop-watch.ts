import { mix } from '../arrays.ts';
import type { Moment } from '../machine/engine.ts';
import { type State, sameState, stateLength } from '../machine/state.ts';

const MOST_FINGERPRINTS = 2 ** 18;

/** The β-steps that an engine makes in about a hundred times the time that one sample takes. */
export interface SampleCost {
  readonly fixed: number;
  readonly perWord: number;
}

/**
 * Notices a run whose state repeats. It remembers fingerprints of states sampled at irregular
 * intervals, so a cycle of p states shows after about √p samples. A match is only a suspicion:
 * the run loops if, one supposed period later, the state is the same in full.
 */
export class LoopWatch {
  /** The β count from which the next sample is wanted. */
  due = 0;
  private readonly seen = new Map<number, number>();
  private suspect: State | undefined;
  private jitter = 1;

  /** Whether the next sample must be taken at exactly `due`. */
  get exact(): boolean {
    return this.suspect !== undefined;
  }

  schedule({ beta, state }: Moment, cost: SampleCost): void {
    this.jitter = mix(this.jitter, 0x51ed270b) + 1;
    const interval = cost.fixed + cost.perWord * stateLength(state);
    this.due = beta + interval + ((this.jitter >>> 0) % interval);
  }

  /** Takes a sample, and says whether the run is now known to loop. */
  sample(moment: Moment, cost: SampleCost): boolean {
    const { state, beta } = moment;
    if (this.suspect && sameState(this.suspect, state)) return true;
    this.suspect = undefined;
    const key = fingerprint(state);
    const earlier = this.seen.get(key);
    if (this.seen.size === MOST_FINGERPRINTS) this.seen.clear();
    this.seen.set(key, beta);
    if (earlier === undefined) this.schedule(moment, cost);
    else {
      this.suspect = state;
      this.due = beta + (beta - earlier);
    }
    return false;
  }
}

function fingerprint(state: State): number {
  let low: number = state.focus;
  let high = 1;
  for (const words of [state.environment, state.stack, state.nodes]) {
    for (let at = 0; at < words.length; at++) {
      low = mix(low, words[at]);
      high = mix(high + 1, ~words[at]);
    }
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
