/** Bytes that only grow at the end. */
export class ByteLog {
  length = 0;
  private buffer = new Uint8Array(256);

  at(index: number): number {
    return this.buffer[index];
  }

  slice(from: number, to = this.length): Uint8Array {
    return this.buffer.subarray(from, to);
  }

  append(bytes: Uint8Array): void {
    this.makeRoom(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** `text` holds a byte in each character. */
  appendText(text: string): void {
    this.makeRoom(text.length);
    for (let index = 0; index < text.length; index++) this.buffer[this.length++] = text.charCodeAt(index);
  }

  private makeRoom(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const old = this.buffer;
    this.buffer = new Uint8Array(2 * (this.length + count));
    this.buffer.set(old);
  }
}
