import { type TextColumn, type TextLists, textReader } from '../../graph/network/text-column.js';
import { withTextHeap } from '../../kernels/text-heap.js';

const WORD = /[\p{L}\p{M}\p{N}]+(?:[-.][\p{L}\p{M}\p{N}]+)*/gu;

/** The words of a text in lower case, with inner hyphens and dots kept. */
export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

/** The words that `wordsOf` gives for each text. Only a text that is not ASCII becomes a string. */
export function wordLists(column: TextColumn): TextLists {
  const [count, size, read] = [column.offsets.length - 1, column.bytes.length, textReader(column)];
  return withTextHeap((heap) => {
    const texts = [heap.copy(column.offsets), heap.copy(column.bytes)] as const;
    // A letter's lower case may take half as many bytes again.
    const [starts, offsets, bytes, spare] = [4 * count + 4, 4 * size + 4, 2 * size, 2 * size].map((room) =>
      heap.allocate(room),
    );
    heap.words[starts / 4] = heap.words[offsets / 4] = 0;
    for (let row = 0; row < count; row++) {
      row = heap.kernels.cutAsciiWords(...texts, row, count, starts, offsets, bytes);
      if (row === count) break;
      const length = heap.bytes.write(wordsOf(read(row)).join(' '), spare, 2 * size);
      heap.kernels.cutWords(spare, spare + length, row, starts, offsets, bytes);
    }
    return {
      texts: heap.takeTexts(offsets, bytes, heap.words[starts / 4 + count]),
      starts: heap.takeWords(starts, count + 1),
    };
  });
}
