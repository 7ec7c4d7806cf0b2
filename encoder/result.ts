import type { LimitName, Measurements, Unfinished } from '../engine/run/ending.ts';
import type { Runner } from '../engine/run/runner.ts';
import { cellsUsed, tapeContents, writableTapes } from './configuration.ts';
import { type EncodedRun, stepsAt } from './encode.ts';
import type { Encoding } from './layout.ts';
import type { Configuration, Verdict } from './machine.ts';

export interface RunResult extends Measurements {
  readonly result: Verdict | Unfinished['result'];
  /** Which limit, for the result `limit`. */
  readonly limit?: LimitName;
  /** These four describe the last complete configuration. Before there is one, the state is null. */
  readonly state: string | null;
  readonly steps: number;
  readonly cells: number;
  readonly tapes: readonly string[];
  /** The symbol under each head. */
  readonly reading: readonly string[];
  readonly beta: number;
  readonly encoding: Encoding;
}

export function resultOf(
  run: EncodedRun,
  runner: Runner,
  ending: Pick<RunResult, 'result' | 'limit'>,
  configuration: Configuration | undefined,
): RunResult {
  const { machine, encoding } = run.encoded.layout;
  return {
    ...ending,
    state: configuration?.state ?? null,
    steps: stepsAt(runner),
    cells: configuration ? cellsUsed(configuration) : 0,
    beta: runner.beta,
    tapes: configuration ? writableTapes(configuration).map((tape) => tapeContents(tape, machine.blank)) : [],
    reading: configuration?.tapes.map(({ cells, head }) => cells[head]) ?? [],
    encoding,
    ...runner.measurements(),
  };
}
