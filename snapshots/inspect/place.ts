import { stepsAt } from '../../encoder/encode.ts';
import { follows } from '../../engine/machine/program.ts';
import { grouped } from '../../engine/text.ts';
import type { Snapshot } from '../snapshot.ts';

export const endsStep = ({ program, moment }: Snapshot): boolean => follows(program, moment.state, program.counted);

/** Where in its run a snapshot is: `β 187, end of step 2`. */
export function describePlace(snapshot: Snapshot): string {
  const { moment, run } = snapshot;
  const beta = `β ${grouped(moment.beta)}`;
  if (!run) return beta;
  if (moment.visits === 0) return `${beta}, before step 0`;
  return `${beta}, ${endsStep(snapshot) ? 'end of' : 'after'} step ${grouped(stepsAt(moment))}`;
}
