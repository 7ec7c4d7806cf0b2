// A user's term in place of a machine's own. Nothing is known of its states, so no configuration is read from them:
// the graph gives the answer and the measures, and the direct simulator gives the machine's steps and cells.
import { InputError } from '../engine/errors.ts';
import type { Program } from '../engine/kam/program.ts';
import { unfinished } from '../engine/run/ending.ts';
import { MOST_BETA, type Runner } from '../engine/run/runner.ts';
import type { Slicer } from '../engine/run/slicer.ts';
import { freeNames } from '../engine/term/free-names.ts';
import { ABSTRACTION, APPLICATION, type Term } from '../engine/term/store.ts';
import { Lowering } from '../engine/term/syntax/lower.ts';
import { parseTerm } from '../engine/term/syntax/read.ts';
import { cellsUsed } from './configuration.ts';
import { type EncodedMachine, type EncodedRun, stepsAt } from './encode.ts';
import type { Verdict } from './machine.ts';
import type { RunResult } from './result.ts';
import type { RunOptions } from './run.ts';
import { Simulation } from './simulator.ts';
import { ANSWERS } from './terms/program.ts';

export type Outcome = Pick<RunResult, 'result' | 'limit' | 'steps' | 'cells'>;

/** The term does not compute what the machine does. */
export class WrongAnswer extends InputError {}

const STEPS_BETWEEN_CLOCKS = 1024;

/** Reads a closed term. It counts machine steps if it has kept the shape of `transaux`. */
export function readEditedTerm(text: string, encoded: EncodedMachine): Program {
  const { terms, root } = parseTerm(text);
  const [free] = freeNames({ terms, root });
  if (free !== undefined) {
    const cause = `the term uses the name '${free}', which nothing defines`;
    throw new InputError({ cause, remedy: 'define it before its first use, or correct its spelling' });
  }

  const under = (outer: Term | undefined, binders: number): Term | undefined => {
    let term = outer;
    for (let passed = 0; term !== undefined && passed < binders; passed++) {
      term = terms.kind(term) === ABSTRACTION ? terms.body(term) : undefined;
    }
    return term;
  };
  const isUsed = terms.subterms(root);
  // transaux = λx k C. C (λfields. …), and a step ends where the last field is bound.
  const body = under([...terms.labels.all()].find(([term, label]) => label === 'transaux' && isUsed[term])?.[0], 3);
  const unpack = body !== undefined && terms.kind(body) === APPLICATION ? terms.argument(body) : undefined;
  const last = under(unpack, encoded.scheme.fields.length - 1);
  return { terms, root, counted: under(last, 1) === undefined ? undefined : last };
}

/** Reduces `run` on `runner`, and checks its answer. A run that is cut short and counts no steps reports none. */
export async function finishEdited(
  run: EncodedRun,
  runner: Runner,
  { maxBeta = MOST_BETA, maxSteps = Infinity }: RunOptions,
  slicer: Slicer,
): Promise<Outcome> {
  let stop = await runner.finish({ beta: maxBeta, visits: maxSteps + 1 }, slicer);
  const hasEnded = (): boolean => stop === 'normal' || stop === 'loops';
  const machine = await simulate(run, runner, hasEnded() ? maxSteps : stepsAt(runner), slicer);
  // A machine that has no step to make past the limit gets its verdict.
  if (stop === 'reached' && runner.beta < maxBeta && machine.result !== 'limit' && machine.result !== 'loops') {
    stop = await runner.finish({ beta: maxBeta }, slicer);
  }
  if (!hasEnded()) {
    const ending = unfinished(stop, runner.beta >= maxBeta ? 'beta' : 'steps');
    return { ...ending, steps: stepsAt(runner), cells: runner.visits > 0 ? machine.cells : 0 };
  }

  const answer = stop === 'loops' ? stop : answerIn(run.program, runner.state().focus);
  if (answer === machine.result || machine.result === 'limit' || machine.result === 'interrupted') return machine;
  const spoken = (result: string): string => (result === 'loops' ? 'never ends' : `answers ${result}`);
  throw new WrongAnswer({
    cause: `the term ${answer ? spoken(answer) : 'reduces to none of the answers'}, but the machine ${spoken(machine.result)}`,
    remedy: `start from what graphrun encode prints for this machine, with no word and --encoding ${run.encoded.layout.encoding}`,
  });
}

function answerIn({ terms }: Program, focus: Term): Verdict | undefined {
  const lowering = new Lowering(terms);
  return (Object.keys(ANSWERS) as Verdict[]).find((verdict) => lowering.term(ANSWERS[verdict]) === focus);
}

/** Runs the machine directly. To notice a loop, each configuration is compared with that at the last power of two. */
async function simulate(run: EncodedRun, runner: Runner, maxSteps: number, slicer: Slicer): Promise<Outcome> {
  const { machine, readOnlyInput } = run.encoded.layout;
  let now = Simulation.start(machine, run.word, readOnlyInput);
  let steps = 0;
  const ending = (result: Outcome['result'], limit?: 'steps'): Outcome => ({
    result,
    limit,
    steps,
    cells: cellsUsed(now.configuration()),
  });
  for (let marked = now, markAt = 1; !slicer.isInterrupted; ) {
    const next = now.step();
    if (!next) return ending(machine.states[now.state].verdict);
    if (steps === maxSteps) return ending('limit', 'steps');
    now = next;
    steps++;
    if (now.equals(marked)) return ending('loops');
    if (steps === markAt) [marked, markAt] = [now, 2 * steps];
    if (steps % STEPS_BETWEEN_CLOCKS === 0 && slicer.isDue) await slicer.pause(runner.position());
  }
  return ending('interrupted');
}
