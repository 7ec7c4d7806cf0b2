import type { Int, Label, Settable } from '../../../wasm/routine.ts';
import { Body, Ending, GuardField, Key, Node, Port, Record, Trie } from '../layout.ts';
import type { Writer } from './tables.ts';

/** Writes the code of `Reducer.walk`, for a state without holes. Making a `Walk` declares its variables. */
export class Walk {
  private readonly rule: Settable<Int>;
  /** The closure that `rule` ends at, its key, and the child that is being tried for it. */
  private readonly found: Settable<Int>;
  private readonly key: Settable<Int>;
  private readonly child: Settable<Int>;
  /** The last that was found of the closures that have a record. */
  private readonly record: Settable<Int>;
  /** How many registers are filled, and how many of those hold stack entries. */
  private readonly filled: Settable<Int>;
  private readonly popped: Settable<Int>;

  constructor(private readonly writer: Writer) {
    const { code, tables } = writer;
    this.rule = code.int(Trie.Root);
    this.found = code.int(tables.port.int(Port.Head));
    this.key = code.int(Key.None);
    this.child = code.int(Trie.Root);
    this.record = code.int(0);
    this.filled = code.int(0);
    this.popped = code.int(0);
  }

  /** Gives the longest rule that fits. The code jumps to `leave` if that rule is due for another child. */
  write(leave: Label): Int {
    const { rule, found, key, child } = this;
    const { code, tables } = this.writer;
    this.addRegister(found);
    this.readKey();
    child.set(tables.openings.int(key.and(Trie.Openings - 1)));
    code.block((done) => {
      code.repeat((backOff) => {
        this.findSibling(() => this.childHas(key));
        code.if(child.equals(Trie.Root), () => {
          // `descend` ignores guards, but it is they that make it safe to skip cells.
          this.checkGuards(backOff);
          done.jumpIf(this.detail(Body.Ending).differs(Ending.AtHole));
          code.if(found.below(0), () => this.findChildInList());
          code.if(child.equals(Trie.Root), () => {
            this.countMiss(leave);
            done.jump();
          });
        });
        this.descend(backOff);
      });
      // A rule's guards imply those of its ancestors, so the deepest that passes is the longest that fits.
      code.repeat(() => {
        code.block((fails) => {
          this.checkGuards(fails);
          done.jump();
        });
        rule.set(this.detail(Body.Parent));
      });
    });
    return rule;
  }

  /**
   * Goes to `child`, and on down for as long as a first or a second child has the key that is found. It leaves `child`
   * at the third. If the stack is too shallow for a child, it jumps to `backOff` with the parent as the rule.
   */
  private descend(backOff: Label): void {
    const { rule, found, key, child } = this;
    const { code, tables } = this.writer;
    const { trie, registers } = tables;
    code.doWhile(() => {
      this.addValues(code.int(trie.int(child, Node.Arity)));
      this.addStackEntries(code.int(trie.int(child, Node.Pops)), backOff);
      rule.set(child);
      // If the rule skips cells, this is a cell too, and so no child has its key.
      found.set(registers.int(trie.int(rule, Node.Reads)));
      this.readKey();
      child.set(trie.int(rule, Node.FirstChild));
      code.if(this.childHas(key).not(), () => child.set(child.plus(Node.Length)));
    }, this.childHas(key));
    child.set(trie.int(child, Node.Sibling));
  }

  /** Most closures have one value, so the first is copied without asking. If there is none, it is overwritten. */
  private addValues(arity: Int): void {
    const { record, filled } = this;
    const { code, tables } = this.writer;
    const { registers, heap } = tables;
    registers.int(filled).set(heap.int(record, Record.Values));
    const at = code.int(1);
    code.while(at.below(arity), () => {
      registers.int(filled.plus(at)).set(heap.int(record.plus(at), Record.Values));
      at.add(1);
    });
    filled.add(arity);
  }

  private addStackEntries(pops: Int, tooShallow: Label): void {
    const { popped } = this;
    const { code, tables } = this.writer;
    const depth = tables.port.int(Port.StackLength);
    code.while(popped.below(pops), () => {
      tooShallow.jumpIf(popped.equals(depth));
      popped.add(1);
      this.addRegister(tables.stack.int(depth.minus(popped)));
    });
  }

  /** For a closed closure whose key no child has: it may be a cell, or the rule may end further along its list. */
  private findChildInList(): void {
    const { writer, rule, found, child } = this;
    const { code, tables } = writer;
    code.if(this.detail(Body.Skips), () => found.set(writer.skip(found, this.detail(Body.Skips))));
    const cell = tables.cells.int(writer.indexOf(found));
    const admitsCell = (): Int => {
      const childKey = code.int(tables.trie.int(child, Node.Key));
      const admits = code.int(0);
      code.if(childKey.atLeast(Key.Cell), () => {
        const cellClass = childKey.minus(Key.Cell);
        admits.set(cellClass.equals(cell).or(writer.runFrom(found, cellClass).above(0)));
      });
      return admits;
    };
    child.set(tables.trie.int(rule, Node.FirstChild));
    code.if(
      writer.indexOf(found).below(0),
      () => this.findSibling(() => this.childHas(found)),
      () => {
        this.findSibling(admitsCell);
        code.if(child.differs(Trie.Root), () => this.addRegister(found));
      },
    );
  }

  /** Moves `child` along its row to the first that matches, or else to `Trie.Root`. */
  private findSibling(matches: () => Int): void {
    const { child } = this;
    this.writer.code.repeat((end) => {
      end.jumpIf(child.equals(Trie.Root));
      end.jumpIf(matches());
      child.set(this.writer.tables.trie.int(child, Node.Sibling));
    });
  }

  private checkGuards(fails: Label): void {
    const { writer } = this;
    const { trie, bodies, registers } = writer.tables;
    const guard = writer.code.int(trie.int(this.rule, Node.Body).plus(Body.Guards));
    writer.code.while(guard.below(this.detail(Body.Forms)), () => {
      const list = registers.int(bodies.int(guard, GuardField.Register));
      fails.jumpIf(
        writer.runFrom(list, bodies.int(guard, GuardField.Class)).below(bodies.int(guard, GuardField.Count)),
      );
      guard.add(GuardField.Length);
    });
  }

  /** The miss that makes a rule due is left for TypeScript to count. */
  private countMiss(leave: Label): void {
    const { code, tables } = this.writer;
    const misses = tables.trie.int(this.rule, Node.Misses);
    const limit = tables.port.int(Port.MissLimit);
    code.if(limit.differs(0), () => {
      leave.jumpIf(misses.plus(1).atLeast(limit));
      misses.add(1);
    });
  }

  private readKey(): void {
    const { found, key, record } = this;
    this.writer.code.if(
      found.below(0),
      () => key.set(found),
      () => {
        record.set(found);
        key.set(this.writer.tables.heap.int(record, Record.Term));
      },
    );
  }

  private addRegister(closure: Int): void {
    this.writer.tables.registers.int(this.filled).set(closure);
    this.filled.add(1);
  }

  private childHas(key: Int): Int {
    return this.writer.tables.trie.int(this.child, Node.Key).equals(key);
  }

  private detail(field: Body): Int {
    const { trie, bodies } = this.writer.tables;
    return bodies.int(trie.int(this.rule, Node.Body), field);
  }
}
