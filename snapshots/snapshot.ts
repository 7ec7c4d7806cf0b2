import type { EncodedRun } from '../encoder/encode.ts';
import type { Moment } from '../engine/machine/engine.ts';
import type { Program } from '../engine/machine/program.ts';

/** One moment of a reduction, with all that is needed to read it and to go on from it. */
export interface Snapshot {
  readonly program: Program;
  readonly moment: Moment;
  /** The machine and word that `program` encodes. A snapshot of a plain λ-term has none. */
  readonly run?: EncodedRun;
}
