// `Normaliser.take` in WebAssembly, for the commonest case: the part is neutral, and the next is a node without a key.
// It leaves any other to the host. So it changes nothing until it has checked both.
import {
  and,
  block,
  differ,
  either,
  equal,
  type Fragment,
  increase,
  jump,
  jumpIf,
  less,
  load,
  loop,
  minus,
  plus,
  repeatWhile,
  sequence,
  set,
  shiftLeft,
  shiftRight,
  store,
  type Value,
  type Variable,
  when,
} from '../../wasm/structured.ts';
import { Bytes, Field, Info, Register, Special, Tag } from '../layout.ts';
import { CHUNK_MASK, Chunk, KIND_BITS, Token } from '../outline.ts';
import { drop, expect, focus, hasRoom, isApplied, push, resolve, top } from './state.ts';

/** For a neutral focus at the bottom of the stack. It begins the next evaluation, or jumps to `leave`. */
export function takePart([chunk, position, head, count, next, offset, value]: readonly Variable[]): Fragment {
  const codeOf = (node: Value): Fragment => load(node, Field.Code);
  const add = (kind: Token, number: Value): Fragment =>
    sequence(
      store(
        plus(chunk, shiftLeft(and(position, CHUNK_MASK), 2)),
        Chunk.Tokens,
        plus(shiftLeft(number, KIND_BITS), kind),
      ),
      increase(position, 1),
    );

  // The head stays the focus if that is known already. The next part is the first argument, or else waits on the stack.
  const findHead = sequence(
    set(head, focus),
    set(count, 0),
    set(next, load(top, Bytes.Word)),
    when(
      equal(load(focus, Field.Link), 0),
      repeatWhile(
        isApplied(head),
        set(next, load(head, Field.Argument)),
        set(head, load(head, Field.Operator)),
        increase(count, 1),
      ),
    ),
  );

  // As `KnownForms.keyOf`.
  const expectNoKey = block(
    'no key',
    jumpIf(less(codeOf(next), Special.Moved), 'no key'),
    jumpIf(equal(codeOf(next), next), 'no key'),
    set(offset, Field.Values),
    loop(
      'values',
      expect(less(offset, load(codeOf(next), Info.Size))),
      set(value, load(plus(next, offset), 0)),
      resolve(value),
      jumpIf(and(differ(codeOf(value), value), differ(codeOf(value), Special.Variable)), 'no key'),
      increase(offset, Bytes.Word),
      jump('values'),
    ),
  );

  const addHead = either(
    equal(codeOf(head), Special.Variable),
    [add(Token.Variable, minus(-1, load(head, Field.Link)))],
    [
      either(
        isApplied(head),
        [add(Token.Again, minus(0, load(head, Field.Link)))],
        [add(Token.Atom, shiftRight(minus(head, Special.Moved), Math.log2(Bytes.Record)))],
      ),
    ],
  );

  return sequence(
    set(chunk, load(0, Register.Outline)),
    expect(chunk),
    set(position, load(chunk, Chunk.Position)),
    expect(less(and(position, CHUNK_MASK), CHUNK_MASK - 1)),
    findHead,
    expect(hasRoom(shiftLeft(count, 2))),
    // A negative entry is a mark.
    expect(less(0, next)),
    resolve(next),
    expectNoKey,

    drop,
    when(count, store(focus, Field.Link, minus(0, position)), add(Token.Applied, count)),
    addHead,
    store(chunk, Chunk.Position, position),
    repeatWhile(differ(focus, head), push(load(focus, Field.Argument)), set(focus, load(focus, Field.Operator))),
    store(top, 0, Tag.Bottom),
    set(focus, next),
  );
}
