// The loop that takes most of a long run's time: walk, measure, follow the recipe, and again. It is the same for every
// program, and reads the rules as data. It does what `Reducer` and `Run` do, for as long as the longest rule can be
// taken. Otherwise it returns with that leap not begun, and TypeScript makes the next move.
import { Double, type Int, type Label, Routine } from '../../../wasm/routine.ts';
import { Body, Build, FormField, Node, Port, Recipe, Record, Skip, Summand } from '../layout.ts';
import { type ByTable, Writer } from './tables.ts';
import { Walk } from './walk.ts';

/** The module, for tables at these addresses. */
export function writeLoop(addresses: ByTable<number>, firstPlace: number): Uint8Array<ArrayBuffer> {
  const code = new Routine();
  const writer = new Writer(code, addresses, firstPlace);
  const { port } = writer.tables;
  code.repeat((leave) => {
    leave.jumpIf(port.int(Port.LeapsLeft).equals(0));
    leap(writer, new Walk(writer).write(leave), leave);
    port.int(Port.LeapsLeft).add(-1);
  });
  return code.assemble();
}

function leap(writer: Writer, rule: Int, leave: Label): void {
  const { code, tables } = writer;
  const { port, trie, bodies } = tables;
  const body = code.int(trie.int(rule, Node.Body));
  const recipe = code.int(bodies.int(body, Body.Recipe));
  const beta = code.double(port.double(Port.Beta).plus(bodies.double(body, Body.Beta)));
  const visits = code.double(port.double(Port.Visits).plus(bodies.double(body, Body.Visits)));
  const depth = code.int(port.int(Port.StackLength).minus(trie.int(rule, Node.Pops)));
  leave.jumpIf(bodies.double(body, Body.Beta).equals(Double.of(0)));
  leave.jumpIf(beta.atLeast(port.double(Port.UntilBeta)));
  leave.jumpIf(visits.atLeast(port.double(Port.UntilVisits)));
  leave.jumpIf(depth.plus(bodies.int(recipe, Recipe.Pushes)).above(port.int(Port.StackLimit)));
  leave.jumpIf(port.int(Port.HeapLength).plus(bodies.int(recipe, Recipe.Words)).above(port.int(Port.HeapLimit)));
  code.if(port.int(Port.IsMeasuring), () => measure(writer, body, leave));

  followRecipe(writer, recipe, depth);
  port.double(Port.Beta).set(beta);
  port.double(Port.Visits).set(visits);
}

/** As `Run.measure`. It changes nothing until it is past its last jump to `leave`. */
function measure(writer: Writer, body: Int, leave: Label): void {
  const { code, tables } = writer;
  const { port, bodies, registers } = tables;
  const peakClosures = code.double(port.double(Port.PeakClosures));
  const peakBits = code.double(port.double(Port.PeakBits));
  const peakBeta = code.double(port.double(Port.PeakBeta));
  const form = code.int(bodies.int(body, Body.Forms));
  code.repeat((done) => {
    const end = code.int(bodies.int(form, FormField.End));
    const growth = code.pair(bodies.pair(form, FormField.Closures));
    const summand = code.int(form.plus(FormField.Summands));
    code.while(summand.below(end), () => {
      const closure = code.int(registers.int(bodies.int(summand, Summand.Register)));
      growth.add(writer.sizeOf(closure).times(bodies.double(summand, Summand.Multiple)));
      summand.add(Summand.Length);
    });
    const size = code.pair(port.pair(Port.Closures).plus(growth));
    const [closures, bits] = [size.first, size.second];
    code.if(end.equals(bodies.int(body, Body.Recipe)), () => {
      port.pair(Port.Closures).set(size);
      done.jump();
    });
    code.if(closures.above(peakClosures), () => {
      leave.jumpIf(closures.above(Double.of(Number.MAX_SAFE_INTEGER)));
      peakClosures.set(closures);
      peakBeta.set(port.double(Port.Beta).plus(bodies.double(form, FormField.Beta)));
    });
    code.if(bits.above(peakBits), () => peakBits.set(bits));
    form.set(end);
  });
  port.double(Port.PeakClosures).set(peakClosures);
  port.double(Port.PeakBits).set(peakBits);
  port.double(Port.PeakBeta).set(peakBeta);
}

/** As `followRecipe` of recipes.ts, on a stack that is `depth` deep after the rule's pops. */
function followRecipe(writer: Writer, recipe: Int, depth: Int): void {
  const { code, tables } = writer;
  const { port, bodies, registers, heap, stack } = tables;
  const at = code.int(recipe.plus(Recipe.Entries));
  const nextOperand = (): Int => {
    const operand = code.int(bodies.int(at));
    code.if(operand.atLeast(0), () => operand.set(registers.int(operand)));
    at.add(1);
    return operand;
  };

  code.times(bodies.int(recipe, Recipe.Skips), () => {
    const list = registers.int(bodies.int(at, Skip.List));
    registers.int(bodies.int(at, Skip.Target)).set(writer.skip(list, bodies.int(at, Skip.Cells)));
    at.add(Skip.Length);
  });

  const record = code.int(port.int(Port.HeapLength));
  code.times(bodies.int(recipe, Recipe.Builds), () => {
    registers.int(bodies.int(at, Build.Target)).set(record);
    const term = code.int(bodies.int(at, Build.Term));
    const size = code.pair(writer.sizeOfOne(term));
    const slot = code.int(record.plus(Record.Values));
    const end = code.int(slot.plus(bodies.int(at, Build.Arity)));
    at.add(Build.Operands);
    code.doWhile(() => {
      const value = nextOperand();
      heap.int(slot).set(value);
      size.add(writer.sizeOf(value));
      slot.add(1);
    }, slot.below(end));
    heap.pair(record, Record.Closures).set(size);
    heap.int(record, Record.Term).set(term);
    // The next record starts at an even offset too.
    record.set(end.plus(end.and(1)));
  });
  port.int(Port.HeapLength).set(record);

  const top = code.int(depth);
  code.times(bodies.int(recipe, Recipe.Pushes).minus(1), () => {
    stack.int(top).set(nextOperand());
    top.add(1);
  });
  port.int(Port.StackLength).set(top);
  port.int(Port.Head).set(nextOperand());
}
