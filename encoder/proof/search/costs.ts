// Guesses of a lemma's costs. The kernel checks them, so nothing here needs to be trusted.
import { Case, need } from '../../../engine/proof/cases.ts';
import { Form } from '../../../engine/proof/forms.ts';
import { type Instance, Lemma, type Statement } from '../../../engine/proof/lemma.ts';
import type { Term } from '../../../engine/term/store.ts';

/** How many closures for each bit of its number a lemma may hold. */
const MOST_PER_BIT = 6;
/** A bound that has not settled after this many rounds rises with each call. */
const ROUNDS = 3;

/** A formula for the β-steps, given those of the first instances. */
export function guessBeta(statement: Statement, measured: readonly number[]): Form {
  if (!statement.isExact) return new Form(Math.max(0, ...measured));
  const counts = measured.map((_, index) => {
    const { holes, args } = statement.general(new Case([0, index]));
    return (statement.instance(holes, args) as Instance).counts ?? {};
  });
  const names = Object.keys(counts[0] ?? {});
  const rows = counts.map((values, at) => [1, ...names.map((name) => values[name].constant), measured[at]]);
  const [constant, ...factors] = solve(rows, names.length + 1).map(Math.round);
  return new Form(constant, new Map(names.map((name, at) => [name, factors[at]])));
}

/** Gauss–Jordan elimination. The last item of a row is its right side. An unknown that no row fixes is 0. */
function solve(rows: number[][], unknowns: number): number[] {
  const pivots: (number[] | undefined)[] = [];
  for (let column = 0; column < unknowns; column++) {
    const pivot = rows.find((row) => !pivots.includes(row) && Math.abs(row[column]) > 1e-9);
    pivots.push(pivot);
    for (const row of rows) {
      if (!pivot || row === pivot) continue;
      const scale = row[column] / pivot[column];
      for (let at = 0; at < row.length; at++) row[at] -= scale * pivot[at];
    }
  }
  return pivots.map((pivot, column) => (pivot ? pivot[unknowns] / pivot[column] : 0));
}

/** Asks the kernel for a lemma, with ever larger bounds on its space. `onRound` is called before each. */
export function* proveWithLeastSpace(
  statement: Statement,
  f: Term,
  beta: Form,
  proved: readonly Lemma[],
  onRound: () => void,
): Generator<string, Lemma> {
  for (let perBit = 0; ; perBit++) {
    let space = perBit === 0 ? new Form() : Form.of('bits').times(perBit);
    for (let round = 0; round < ROUNDS; round++) {
      onRound();
      const outcome: Lemma | Form = yield* Lemma.prove(statement, f, { beta, space }, proved);
      if (outcome instanceof Lemma) return outcome;
      space = space.max(outcome);
    }
    need(statement.isExact && perBit < MOST_PER_BIT, 'it holds more at each call of itself');
  }
}
