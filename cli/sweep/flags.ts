import type { EngineFlags, JsonFlag, MachineFlags, RunFlags, WordFlags } from '../flags.ts';
import type { SnapshotFlags } from '../snapshots/flags.ts';

export interface SweepFlags
  extends MachineFlags,
    EngineFlags,
    JsonFlag,
    Pick<WordFlags, 'pattern' | 'seed'>,
    Pick<RunFlags, 'maxSteps'>,
    Pick<SnapshotFlags, 'snapshotDir' | 'force'> {
  readonly n?: readonly number[];
  readonly compare?: boolean;
  readonly jobs?: number;
  readonly plot?: string;
  readonly csv?: string;
  readonly out?: string;
  readonly from?: readonly string[];
}
