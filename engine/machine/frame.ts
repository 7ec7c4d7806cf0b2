import { withRoom, zeros } from '../arrays.ts';
import { Row } from './instructions.ts';

/**
 * The environment of the focus, for an engine whose closures are integers. Variable i is at `top - i`. Only the
 * entries of the focus's free variables mean anything, so restricting the environment takes no work.
 */
export class Frame {
  private entries = zeros(2 * Row.Longest);
  private top = 0;
  private gathered = zeros(16);

  value(index: number): number {
    return this.entries[this.top - index];
  }

  /** Makes room for the binders of one instruction. */
  makeRoom(): void {
    if (this.top + Row.Longest >= this.entries.length)
      this.entries = withRoom(this.entries, this.top + Row.Longest + 1);
  }

  bind(value: number): void {
    this.entries[++this.top] = value;
  }

  /** Starts afresh, with the values in `source` from `start` on for these variables. */
  load(variables: Int32Array, source: Int32Array, start: number): void {
    const top = variables.length === 0 ? 0 : variables[variables.length - 1];
    if (top >= this.entries.length) this.entries = withRoom(this.entries, top + 1);
    for (let at = 0; at < variables.length; at++) this.entries[top - variables[at]] = source[start + at];
    this.top = top;
  }

  /** The values of `variables`, at the start of an array that the next call uses again. */
  gather(variables: Int32Array): Int32Array {
    if (variables.length > this.gathered.length) this.gathered = withRoom(this.gathered, variables.length);
    for (let at = 0; at < variables.length; at++) this.gathered[at] = this.value(variables[at]);
    return this.gathered;
  }

  environment(variables: Int32Array): Int32Array {
    return variables.map((index) => this.value(index));
  }
}
