import { hashBytes } from '../../graph/text-column.js';
import { TextList } from './text-list.js';

/** Numbers distinct texts in the order met. Unlike a Map it holds no strings, and has no limit of 2^24 entries. */
export class Dictionary {
  readonly texts = new TextList();
  /** Open addressing. A slot is a hash and then the text's number plus one. */
  private slots = new Int32Array(2 * 256);

  get size(): number {
    return this.texts.length;
  }

  /** The text's number, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    return this.slots[this.slotOf(bytes, start, end, hashBytes(bytes, start, end)) + 1] - 1;
  }

  /** The text's number, which is the former size if the text is new. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    const hash = hashBytes(bytes, start, end);
    const slot = this.slotOf(bytes, start, end, hash);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    this.texts.push(bytes, start, end);
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.size;
    if (3 * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  private slotOf(bytes: Uint8Array, start: number, end: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && this.holds(slots[slot + 1] - 1, bytes, start, end))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private holds(row: number, bytes: Uint8Array, start: number, end: number): boolean {
    const offsets = this.texts.offsets.items;
    const held = this.texts.bytes;
    if (offsets[row + 1] - offsets[row] !== end - start) return false;
    for (let i = start, at = offsets[row]; i < end; i++, at++) if (held[at] !== bytes[i]) return false;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
