import { hashBytes } from './text-column.js';
import { TextList } from './text-list.js';

// A slot is four numbers: a hash, the text's number plus one, and two that identify the text. A short text stands there
// itself, with its length. A longer one is given by its offset and its negated length. Most time goes into cache
// misses, and this way a look-up has one, or two.
const SLOT = 4;
const LONGEST_INLINE = 7;

function packed(bytes: Uint8Array, start: number, end: number): number {
  let word = 0;
  for (let i = start; i < end; i++) word = (word << 8) | bytes[i];
  return word;
}

/** Numbers distinct texts in the order met. Unlike a Map it holds no strings, and has no limit of 2^24 entries. */
export class Dictionary {
  readonly texts = new TextList();
  private slots = new Int32Array(SLOT * 256);

  get size(): number {
    return this.texts.length;
  }

  /** The text's number, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    return this.lookUp(bytes, start, end, false);
  }

  /** The text's number, which is the former size if the text is new. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    return this.lookUp(bytes, start, end, true);
  }

  private lookUp(bytes: Uint8Array, start: number, end: number, addIfNew: boolean): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const length = end - start;
    const isInline = length <= LONGEST_INLINE;
    const middle = length < 4 ? end : start + 4;
    const first = isInline ? packed(bytes, start, middle) : 0;
    const second = isInline ? packed(bytes, middle, end) | (length << 24) : -length;
    const hash = hashBytes(bytes, start, end);
    let slot = (hash << 2) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + SLOT) & mask) {
      if (slots[slot] !== hash || slots[slot + 3] !== second) continue;
      if (isInline ? slots[slot + 2] === first : this.holds(slots[slot + 2] >>> 0, bytes, start, end))
        return slots[slot + 1] - 1;
    }
    if (!addIfNew) return -1;
    slots[slot] = hash;
    slots[slot + 1] = this.size + 1;
    slots[slot + 2] = isInline ? first : this.texts.offsets.items[this.size];
    slots[slot + 3] = second;
    this.texts.push(bytes, start, end);
    if (4 * SLOT * this.size > 3 * slots.length) this.grow();
    return this.size - 1;
  }

  private holds(offset: number, bytes: Uint8Array, start: number, end: number): boolean {
    const held = this.texts.bytes;
    for (let i = start, at = offset; i < end; i++, at++) if (held[at] !== bytes[i]) return false;
    return true;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 2) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + SLOT) & mask;
      for (let part = 0; part < SLOT; part++) slots[slot + part] = old[from + part];
    }
    this.slots = slots;
  }
}
