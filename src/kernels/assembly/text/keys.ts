// A hash table that numbers distinct keys in the order met. A slot has 16 bytes: a tag of the hash and the length, the
// key's number plus one, and either a key of up to 8 bytes itself, or a longer one's offset and length.
// Most time goes into cache misses, so keys are taken in groups whose loads do not wait for each other.
import { setU32, u32At } from '../access';
import { copyShort, sameBytes } from './bytes';

const GROUP: u32 = 128;
const TAGS = memory.data(4 * 128);
const PLACES = memory.data(4 * 128);
/** Loads are summed here, so that the compiler keeps them. */
const SINK = memory.data(4);
const LONG: u32 = 9;

/** The words at a table's address. */
@unmanaged
class Table {
  size: u32;
  slotBits: u32;
  slots: usize;
  offsets: usize;
  bytes: usize;
}

function lastWord(at: usize, length: u32): u64 {
  return length === 0 ? 0 : load<u64>(at) & (~(0 as u64) >> ((64 - 8 * length) as u64));
}

function mixed(value: u64): u64 {
  const product = value * (((0x9e3779b9 as u64) << 32) | 0x7f4a7c15);
  return product ^ (product >> 29);
}

function tagOf(start: usize, length: u32): u32 {
  let hash = length as u64;
  let done: u32 = 0;
  for (; done + 8 < length; done += 8) hash = mixed(hash ^ load<u64>(start + done));
  hash = mixed(mixed(hash ^ lastWord(start + done, length - done)));
  return (((hash >> 32) as u32) & ~15) | min(length, LONG);
}

function homeOf(table: Table, tag: u32): usize {
  return table.slots + (((tag >> (32 - table.slotBits)) as usize) << 4);
}

function after(table: Table, slot: usize): usize {
  return table.slots + ((slot - table.slots + 16) & ((16 << table.slotBits) - 1));
}

function fill(table: Table, slot: usize, tag: u32, key: u32): void {
  const offset = u32At(table.offsets, key);
  const length = u32At(table.offsets, key + 1) - offset;
  store<u32>(slot, tag);
  store<u32>(slot, key + 1, 4);
  store<u64>(
    slot,
    length < LONG ? lastWord(table.bytes + offset, length) : (offset as u64) | ((length as u64) << 32),
    8,
  );
}

function probe(table: Table, tag: u32, start: usize, length: u32, adds: bool): i32 {
  let slot = homeOf(table, tag);
  for (; load<u32>(slot, 4) !== 0; slot = after(table, slot)) {
    if (load<u32>(slot) !== tag) continue;
    const isSame =
      length < LONG
        ? load<u64>(slot, 8) === lastWord(start, length)
        : load<u32>(slot, 12) === length && sameBytes(table.bytes + load<u32>(slot, 8), start, length);
    if (isSame) return load<u32>(slot, 4) - 1;
  }
  if (!adds) return -1;
  const key = table.size++;
  const offset = u32At(table.offsets, key);
  copyShort(table.bytes + offset, start, length);
  setU32(table.offsets, key + 1, offset + length);
  fill(table, slot, tag, key);
  return key;
}

/** The key's number, or -1. With `adds`, there must be room for it. */
export function lookUp(address: usize, start: usize, length: u32, adds: bool): i32 {
  return probe(changetype<Table>(address), tagOf(start, length), start, length, adds);
}

function warmGroup(table: Table, offsets: usize, bytes: usize, picks: usize, first: u32, count: u32): void {
  for (let i: u32 = 0; i < count; i++) {
    const text = picks ? u32At(picks, first + i) : first + i;
    setU32(TAGS, i, tagOf(bytes + u32At(offsets, text), u32At(offsets, text + 1) - u32At(offsets, text)));
  }
  let sum: u32 = 0;
  for (let i: u32 = 0; i < count; i++) sum += load<u32>(homeOf(table, u32At(TAGS, i)));
  for (let i: u32 = 0; i < count; i++) {
    const tag = u32At(TAGS, i);
    let slot = homeOf(table, tag);
    if ((tag & 15) === LONG) while (load<u32>(slot) !== tag && load<u32>(slot, 4) !== 0) slot = after(table, slot);
    setU32(PLACES, i, select<u32>(load<u32>(slot, 8), 0, (tag & 15) === LONG));
  }
  for (let i: u32 = 0; i < count; i++)
    sum += load<u8>(table.bytes + u32At(PLACES, i)) + load<u8>(table.bytes + u32At(PLACES, i), 15);
  store<u32>(SINK, sum);
}

/** Looks up the texts `first` to `last` of a column, or of those that `picks` lists if it is not 0. */
export function lookUpAll(
  address: usize,
  offsets: usize,
  bytes: usize,
  picks: usize,
  first: u32,
  last: u32,
  adds: bool,
  found: usize,
): void {
  const table = changetype<Table>(address);
  for (let group = first; group < last; group += GROUP) {
    const count = min(GROUP, last - group);
    warmGroup(table, offsets, bytes, picks, group, count);
    for (let i: u32 = 0; i < count; i++) {
      const text = picks ? u32At(picks, group + i) : group + i;
      const offset = u32At(offsets, text);
      setU32(found, group + i, probe(table, u32At(TAGS, i), bytes + offset, u32At(offsets, text + 1) - offset, adds));
    }
  }
}

/** Fills empty slots anew from the table's own keys. */
export function placeKeys(address: usize): void {
  const table = changetype<Table>(address);
  for (let group: u32 = 0; group < table.size; group += GROUP) {
    const count = min(GROUP, table.size - group);
    warmGroup(table, table.offsets, table.bytes, 0, group, count);
    for (let i: u32 = 0; i < count; i++) {
      let slot = homeOf(table, u32At(TAGS, i));
      while (load<u32>(slot, 4) !== 0) slot = after(table, slot);
      fill(table, slot, u32At(TAGS, i), group + i);
    }
  }
}

export function hashTexts(offsets: usize, bytes: usize, count: u32, hashes: usize): void {
  for (let text: u32 = 0; text < count; text++) {
    const offset = u32At(offsets, text);
    setU32(hashes, text, tagOf(bytes + offset, u32At(offsets, text + 1) - offset));
  }
}
