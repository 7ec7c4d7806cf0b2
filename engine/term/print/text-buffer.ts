const CHUNK_LENGTH = 8192;

/** Joins millions of short strings, which it does several times faster than an array's `join`. */
export class TextBuffer {
  length = 0;
  private readonly chunks: string[] = [];
  /** The UTF-16 code units that come after the chunks. */
  private readonly units: number[] = [];
  private used = 0;

  write(text: string): void {
    const { units } = this;
    this.length += text.length;
    for (let at = 0; at < text.length; at++) {
      units[this.used++] = text.charCodeAt(at);
      if (this.used < CHUNK_LENGTH) continue;
      this.chunks.push(String.fromCharCode(...units));
      this.used = 0;
    }
  }

  toString(): string {
    return this.chunks.join('') + String.fromCharCode(...this.units.slice(0, this.used));
  }
}
