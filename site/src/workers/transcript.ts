/** What a program prints. Of a long text, it keeps `most` bytes from each end. */
export class Transcript {
  /** Counts those that were dropped too. */
  bytes = 0;
  #kept: Uint8Array;
  #length = 0;

  constructor(private readonly most: number) {
    this.#kept = new Uint8Array(4 * most);
  }

  add(chunk: Uint8Array): void {
    this.bytes += chunk.length;
    for (let start = 0; start < chunk.length; start += this.most) {
      if (this.#length > 3 * this.most) this.#dropMiddle();
      const part = chunk.subarray(start, start + this.most);
      this.#kept.set(part, this.#length);
      this.#length += part.length;
    }
  }

  text(): string {
    if (this.#length > 2 * this.most) this.#dropMiddle();
    return new TextDecoder().decode(this.#kept.subarray(0, this.#length));
  }

  #dropMiddle(): void {
    this.#kept.copyWithin(this.most, this.#length - this.most, this.#length);
    this.#length = 2 * this.most;
  }
}
