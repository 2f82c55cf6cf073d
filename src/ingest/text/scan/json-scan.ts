import type { TextHeap } from '../../../kernels/text-heap.js';
import type { BlockInput } from '../blocks.js';
import { isTooDeep, parseJsonBlock } from '../json-records.js';
import type { SplitJson } from '../json-splitter.js';
import { MOST_NESTING } from '../parser.js';
import { BlockText, learnNames, numbered } from './block-text.js';

/** The kernel's `Kind`. `digits` are a whole number that reads as it is written. */
export const KIND = numbered(['null', 'boolean', 'text', 'digits', 'number', 'list', 'object']);
/** It is of the kind null, since the heap starts with zeros. */
export const NO_VALUE = 0;
// The words of the kernel's `Value`.
const [NAME, KIND_WORD, START, END, NEXT, VALUE_WORDS] = [0, 1, 2, 3, 4, 5];

export interface JsonVisitor {
  /** Its line is counted only if it is asked for. */
  record(record: number, line: () => number): void;
  malformed(line: number, cause: string): void;
}

/** Reads JSON records without making strings or objects. A value is a position in `heap.words`. Only named members are seen. */
export class JsonScan {
  constructor(
    readonly heap: TextHeap,
    names: readonly string[],
  ) {
    learnNames(heap, names);
  }

  /** Like `parseJsonBlock`, which takes over at the first record that the kernel does not read, and writes the rest plainly. */
  visit({ bytes, isLast, settings }: BlockInput<{ byLine: boolean }>, visitor: JsonVisitor): SplitJson {
    const text = new BlockText(this.heap, bytes);
    const { first, last, consumed, brackets } = this.scan(text, settings.byLine);
    let record = first;
    const line = (): number => text.lineAt(this.startOf(record));
    for (; record < last; record = this.after(record)) visitor.record(record, line);
    const lines = text.lineAt(consumed);
    const rest = parseJsonBlock(bytes.subarray(consumed - text.start), isLast, settings.byLine, {
      record: (parsed, at) => {
        if (isTooDeep(parsed)) visitor.malformed(lines + at, `the record is nested over ${MOST_NESTING} levels deep`);
        else {
          const plain = new BlockText(this.heap, Buffer.from(JSON.stringify(parsed)));
          visitor.record(this.scan(plain, false).first, () => lines + at);
        }
      },
      malformed: (at, cause) => visitor.malformed(lines + at, cause),
    });
    return {
      consumed: consumed - text.start + rest.consumed,
      lineCount: lines + rest.lineCount,
      brackets: brackets + rest.brackets,
      failure: rest.failure && { ...rest.failure, line: lines + rest.failure.line },
    };
  }

  kindOf(value: number): number {
    return this.heap.words[value + KIND_WORD];
  }

  startOf(value: number): number {
    return this.heap.words[value + START];
  }

  endOf(value: number): number {
    return this.heap.words[value + END];
  }

  /** The first item of a list, if it lies before `after(list)`. */
  within(list: number): number {
    return list + VALUE_WORDS;
  }

  /** The first value after all that it holds. */
  after(value: number): number {
    return this.heap.words[value + NEXT] >>> 2;
  }

  /** The last member of that name, or `NO_VALUE`. */
  member(object: number, name: number): number {
    const { words } = this.heap;
    let found = NO_VALUE;
    for (let at = this.within(object), end = this.after(object); at < end; at = words[at + NEXT] >>> 2)
      if (words[at + NAME] === name) found = at;
    return found;
  }

  private scan(text: BlockText, byLine: boolean): Record<'first' | 'last' | 'consumed' | 'brackets', number> {
    const { heap } = this;
    const job = heap.allocate(20);
    // A value takes two bytes at least, but for those still open.
    const values = heap.allocate(4 * VALUE_WORDS * ((text.end - text.start) / 2 + MOST_NESTING + 2));
    heap.words.set([Number(byLine), MOST_NESTING, values], job / 4);
    heap.kernels.scanJson(job, text.start, text.end);
    const [end, consumed, brackets] = heap.words.subarray(job / 4 + 2, job / 4 + 5);
    heap.top = values;
    heap.allocate(end - values);
    return { first: values / 4, last: end / 4, consumed, brackets: brackets | 0 };
  }
}
