// The states between two β-steps. No fast engine stops at one, so they come from the machine's definition.
import { DefinitionEngine } from '../../../engine/machine/definition-engine.ts';
import type { Snapshot } from '../../snapshot.ts';

/** A state of a run: the one just after a β-step, and then some more transitions, none of them a β-step. */
export interface Position {
  readonly afterBeta: Snapshot;
  readonly transitions: number;
  readonly snapshot: Snapshot;
}

/** As many as `count` transitions on from a β-step, but short of the next one. */
export function positionAfter(afterBeta: Snapshot, count = 0): Position {
  const { program, moment } = afterBeta;
  const transitions = count > 0 ? closuresAfter(afterBeta, count).length - 1 : 0;
  if (transitions === 0) return { afterBeta, transitions, snapshot: afterBeta };
  const engine = new DefinitionEngine(program, moment);
  while (engine.transitions < transitions) engine.transition();
  return { afterBeta, transitions, snapshot: { ...afterBeta, moment: { ...moment, state: engine.state() } } };
}

/** The first of the largest states before the next β-step. */
export function highestPosition(afterBeta: Snapshot): Position {
  const sizes = closuresAfter(afterBeta, Infinity);
  return positionAfter(afterBeta, sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b))));
}

/** The size of this state, and of as many as `count` that follow it before the next β-step. */
function closuresAfter({ program, moment }: Snapshot, count: number): number[] {
  const engine = new DefinitionEngine(program, moment);
  const sizes = [engine.closures];
  while (sizes.length <= count && engine.transition() && engine.beta === moment.beta) sizes.push(engine.closures);
  return sizes;
}
