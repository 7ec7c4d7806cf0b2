// The rules of machine.ts in WebAssembly, the same for every program. It carries out the routines of routines.ts, and
// hands a closure that has a block to that block's group. It returns to the host only between two steps.
import { I32 } from '../../wasm/assembler.ts';
import {
  and,
  block,
  decrease,
  differ,
  either,
  equal,
  type Fragment,
  increase,
  jump,
  jumpIf,
  less,
  load,
  local,
  loop,
  minus,
  not,
  plus,
  repeatWhile,
  select,
  sequence,
  set,
  shiftRight,
  store,
  type Value,
  when,
} from '../../wasm/structured.ts';
import { Bytes, Entry, Field, Info, nodeBytes, Register, Special, Tag } from '../layout.ts';
import { takeOutput } from './output.ts';
import { takePart } from './parts.ts';
import { Menu, Routine, Source } from './routines.ts';
import {
  compile,
  drop,
  expect,
  focus,
  free,
  fuel,
  GROUP_BITS,
  goToSlot,
  hasRoom,
  Local,
  moduleOf,
  peek,
  push,
  resolve,
  returnToHost,
  top,
} from './state.ts';

const LOCALS = Array.from({ length: 7 }, (_, index) => local(Local.Scratch + index));
const [entry, menu, waiting, routine, cursor, at, end] = LOCALS;

const isArgument = (word: Value): Fragment => not(and(word, Tag.Mask));
const count = (address: Value, offset: number): Fragment => store(address, offset, plus(load(address, offset), 1));
const overwrite = (node: Value, code: number, link: Value): Fragment =>
  sequence(store(node, Field.Code, code), store(node, Field.Link, link));

/** Gives the focus to the update frame on top of the stack. */
const deliver = sequence(set(at, minus(peek, Tag.Update)), overwrite(at, Special.Evaluated, focus), drop);

const unwind = sequence(
  repeatWhile(
    differ(peek, Tag.Bottom),
    either(
      isArgument(peek),
      [
        expect(hasRoom(Bytes.Margin)),
        overwrite(free, Special.Applied, 0),
        store(free, Field.Operator, focus),
        store(free, Field.Argument, peek),
        drop,
        set(focus, free),
        increase(free, nodeBytes(2)),
      ],
      [deliver],
    ),
  ),
  either(load(0, Register.Stream), [takeOutput(LOCALS)], [takePart(LOCALS)]),
  store(0, Register.HasHalted, 1),
);

const awaitValue = either(
  and(peek, Tag.Update),
  [overwrite(focus, Special.Evaluated, minus(peek, Tag.Update))],
  [overwrite(focus, Special.Pending, 0), push(plus(focus, Tag.Update))],
);

/** Pushes may land where the arguments were, so routines read those from a copy. */
const copyArguments = sequence(
  set(waiting, 0),
  set(end, load(menu, Menu.ArgumentBytes)),
  block(
    'copied',
    repeatWhile(
      less(waiting, end),
      set(entry, load(plus(top, waiting), 0)),
      jumpIf(and(entry, Tag.Mask), 'copied'),
      store(waiting, Register.Arguments, entry),
      increase(waiting, Bytes.Word),
    ),
  ),
);

/** The value of the operand at the cursor, which moves on. */
const nextOperand = sequence(
  set(entry, load(cursor, Routine.Operands)),
  increase(cursor, Bytes.Word),
  select(
    and(entry, Source.New),
    plus(free, minus(entry, Source.New)),
    load(plus(and(entry, ~Source.Mask), select(and(entry, Source.Focus), focus, 0)), 0),
  ),
);

const interpret = (updates: boolean): Fragment =>
  sequence(
    copyArguments,
    when(and(not(waiting), less(0, end)), expect(differ(peek, Tag.Bottom)), deliver, jump('enter')),
    count(menu, Menu.Uses),
    count(0, Register.Interpreted),
    set(routine, load(plus(menu, waiting), Menu.Routines)),
    expect(routine),
    expect(hasRoom(plus(plus(load(routine, Routine.NodeBytes), load(routine, Routine.PushedBytes)), Bytes.Word))),

    decrease(fuel, load(routine, Routine.Beta)),
    increase(top, waiting),
    when(updates ? not(end) : 0, awaitValue),
    set(cursor, routine),
    set(at, free),
    set(end, plus(free, load(routine, Routine.NodeBytes))),
    repeatWhile(less(at, end), store(at, 0, nextOperand), increase(at, Bytes.Word)),
    set(end, minus(top, load(routine, Routine.PushedBytes))),
    repeatWhile(less(end, top), push(nextOperand)),
    set(focus, nextOperand),
    set(free, at),
  );

const interpreter = (updates: boolean): Fragment =>
  sequence(
    block(
      'leave',
      loop(
        'enter',
        resolve(focus),
        expect(less(0, fuel)),
        expect(hasRoom(Bytes.Margin)),
        set(entry, load(load(focus, Field.Code), Info.Entry)),
        when(less(entry, Entry.Neutral), set(menu, minus(0, entry)), interpret(updates), jump('enter')),
        when(equal(entry, Entry.Neutral), unwind, jump('enter')),
        when(entry, goToSlot(shiftRight(entry, GROUP_BITS))),
      ),
    ),
    returnToHost,
  );

const modules = new Map<boolean, WebAssembly.Module>();

/** Without `updates`, it reduces by name. */
export function interpreterModule(updates: boolean): WebAssembly.Module {
  const module =
    modules.get(updates) ?? moduleOf([{ locals: [[LOCALS.length, I32]], code: compile(interpreter(updates)) }], 0);
  modules.set(updates, module);
  return module;
}
