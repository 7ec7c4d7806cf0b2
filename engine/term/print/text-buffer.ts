/** A text that is written often, and so is encoded once. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly length: number;
}

/** A place in a `TextBuffer`. */
export interface Mark {
  readonly used: number;
  readonly length: number;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const FIRST_NON_ASCII = 0x80;
/** UTF-8 takes at most this for a unit of UTF-16. */
const BYTES_A_UNIT = 3;

export const pieceOf = (text: string): Piece => ({ bytes: encoder.encode(text), length: text.length });

/** Joins millions of short strings, as UTF-8, which it does many times faster than an array's `join`. */
export class TextBuffer {
  /** That of the string. */
  length = 0;
  private bytes = new Uint8Array(64);
  private used = 0;

  write(text: string): void {
    const bytes = this.withRoom(BYTES_A_UNIT * text.length);
    let { used } = this;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= FIRST_NON_ASCII) {
        used += encoder.encodeInto(text.slice(at), bytes.subarray(used)).written;
        break;
      }
      bytes[used++] = unit;
    }
    this.used = used;
    this.length += text.length;
  }

  add({ bytes: added, length }: Piece): void {
    const { used } = this;
    const count = added.length;
    const bytes = this.withRoom(count);
    for (let at = 0; at < count; at++) bytes[used + at] = added[at];
    this.used += count;
    this.length += length;
  }

  mark(): Mark {
    return { used: this.used, length: this.length };
  }

  /** Writes again what is between two marks. */
  repeat(start: Mark, end: Mark): void {
    this.withRoom(end.used - start.used).copyWithin(this.used, start.used, end.used);
    this.used += end.used - start.used;
    this.length += end.length - start.length;
  }

  toString(): string {
    return decoder.decode(this.bytes.subarray(0, this.used));
  }

  private withRoom(count: number): Uint8Array {
    if (this.used + count > this.bytes.length) this.grow(count);
    return this.bytes;
  }

  /** The host gives real memory only to the part that is written, so growing fast costs less than copying often. */
  private grow(count: number): void {
    const old = this.bytes.subarray(0, this.used);
    this.bytes = new Uint8Array(count + (this.used < 2 ** 25 ? 4 : 1.5) * (this.used + 64));
    this.bytes.set(old);
  }
}
