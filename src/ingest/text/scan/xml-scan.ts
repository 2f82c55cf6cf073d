import type { Address } from '../../../kernels/kernels.js';
import type { TextHeap } from '../../../kernels/text-heap.js';
import type { BlockInput, BlockOutput } from '../blocks.js';
import { assertRecordSize, MOST_NESTING, TOO_DEEP, UnreadableError } from '../parser.js';
import { tidied } from '../slice.js';
import { BlockText, learnNames } from './block-text.js';
import type { Cleaning } from './spans.js';
import { attributeText, contentText, type DeclaredEntities, entityText, withDeclarations } from './xml-entities.js';

const MOST_ATTRIBUTES = 1000;
const [LF, CR, AMPERSAND, LESS] = Buffer.from('\n\r&<');
// The words of the kernel's `Element`, and of an attribute.
const [NAME, START, END, NEXT, ATTRIBUTES, ATTRIBUTES_END, ELEMENT_WORDS] = [0, 1, 2, 3, 4, 5, 6];
const ATTRIBUTE_WORDS = 3;
// The kernel's `Stop`. The causes follow these.
const [NO_STOP, CUT, NESTING, CROWDED] = [0, 1, 2, 3];
const CAUSES = [
  'an & that starts no entity, and should be written &amp;',
  'malformed character entity',
  'text outside the root',
  'disallowed character in a name',
  'disallowed character in a tag',
  'attribute without value',
  'unquoted attribute value',
  'duplicate attribute',
  'unexpected end tag',
  'malformed comment',
  'unknown declaration',
  'the sequence ]]> in text',
];
const NAME_START =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}';
const XML_NAME = new RegExp(`^[${NAME_START}][\\u0300-\\u036f${NAME_START}.\\d\\xb7\\u203f\\u2040-]*$`, 'u');
const XML_DECLARATION =
  /^<\?xml\s+version\s*=\s*(["'])1\.\d+\1(?:\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\2)?(?:\s+standalone\s*=\s*(["'])(?:yes|no)\3)?\s*\?>$/;

/** All that reading a block depends on, of what stands before it. */
export interface XmlContext {
  readonly open: readonly string[];
  readonly entities: DeclaredEntities;
  readonly hasRoot: boolean;
}

export interface XmlOutput extends BlockOutput {
  /** That of the next block. */
  readonly context: XmlContext;
  /** The characters consumed of the last line, which ends at the fault if there is one. */
  readonly columns: number;
  readonly illFormed?: string;
}

export interface XmlVocabulary {
  /** Of the elements and attributes that matter. The first `records` are elements that a block holds only whole. */
  readonly names: readonly string[];
  readonly records: number;
}

interface Trouble {
  readonly at: Address;
  readonly message?: string;
  readonly illFormed?: string;
}

export const NO_SPAN = 0;

/**
 * The elements of a block up to its first fault, in the order of their start tags. An element or a span is a position
 * in `heap.words`. Only within records is an element's content known.
 */
export class XmlScan {
  readonly first: number;
  readonly last: number;
  readonly content: Cleaning;
  /** It leaves the blanks in a value as they are. */
  readonly value: Cleaning;
  private readonly text: BlockText;
  private readonly context: XmlContext;
  private readonly consumed: Address;
  private readonly trouble: Trouble | undefined;
  private entities: DeclaredEntities;

  constructor(
    readonly heap: TextHeap,
    { bytes, isLast, settings }: BlockInput<XmlContext>,
    { names, records }: XmlVocabulary,
  ) {
    learnNames(heap, names);
    const lead = Buffer.from(settings.open.map((name) => `<${name}>`).join(''));
    this.text = new BlockText(heap, bytes, lead);
    const size = lead.length + bytes.length + 8;
    const rooms = [12 * MOST_NESTING, 8 * MOST_ATTRIBUTES, 8 * size, 3 * size, 8 * size];
    const [stack, scratch, elements, attributes, unchecked] = rooms.map((room) => heap.allocate(room));
    const asked = [records, MOST_NESTING, MOST_ATTRIBUTES, stack, scratch, elements, attributes, unchecked];
    const job = heap.copy(Uint32Array.of(...asked, 0, 0, 0, 0));
    heap.kernels.scanXml(job, this.text.start - lead.length, this.text.end);
    const [elementsEnd, , uncheckedEnd, consumed, depth, stop, stoppedAt] = heap.takeWords(job + 20, 7);
    const open = Array.from({ length: depth }, (_, level) => this.written(stack / 4 + 3 * level));
    const hasRoot = settings.hasRoot || elementsEnd > elements;
    const stopped = this.troubleOf(stop, stoppedAt, isLast, open, hasRoot);
    this.entities = settings.entities;
    const found = this.check(unchecked / 4, uncheckedEnd / 4, stopped ? this.text.end : consumed);
    this.trouble = found ?? stopped;
    this.consumed = this.trouble?.at ?? (isLast ? this.text.end : consumed);
    this.first = elements / 4;
    this.last = found ? this.firstSpoilt(elementsEnd / 4, found.at, records) : elementsEnd / 4;
    const { entities } = this;
    this.context = { open, entities, hasRoot };
    this.content = { looksFor: 'blanks', signs: '<', clean: (written) => tidied(contentText(written, entities)) };
    this.value = { looksFor: 'blanks', clean: (written) => attributeText(written, entities) };
  }

  nameOf(element: number): number {
    return this.heap.words[element + NAME];
  }

  /** The next element, which is its first child if it has any. */
  following(element: number): number {
    return element + ELEMENT_WORDS;
  }

  /** The first element after all that it holds. */
  after(element: number): number {
    return this.heap.words[element + NEXT] >>> 2;
  }

  contentOf(element: number): number {
    return element + START;
  }

  /** The span of its value, or `NO_SPAN`. */
  attributeOf(element: number, name: number): number {
    const { words } = this.heap;
    const end = words[element + ATTRIBUTES_END] >>> 2;
    for (let at = words[element + ATTRIBUTES] >>> 2; at < end; at += ATTRIBUTE_WORDS)
      if (words[at] === name) return at + 1;
    return NO_SPAN;
  }

  /** Puts the span of each attribute, or `NO_SPAN`, at the number of its name. */
  attributesOf(element: number, spans: Uint32Array): void {
    const { words } = this.heap;
    const end = words[element + ATTRIBUTES_END] >>> 2;
    spans.fill(NO_SPAN);
    for (let at = words[element + ATTRIBUTES] >>> 2; at < end; at += ATTRIBUTE_WORDS) spans[words[at]] = at + 1;
  }

  /** That on which its start tag ends. */
  lineOf(element: number): number {
    return this.text.lineAt(this.heap.words[element + START]);
  }

  /** `NO_SPAN` is empty, since the heap starts with zeros. */
  written(span: number): string {
    return this.heap.bytes.toString('utf8', this.heap.words[span], this.heap.words[span + 1]);
  }

  output(): XmlOutput {
    const { text, consumed, context, trouble } = this;
    const { bytes } = this.heap;
    let columns = 0;
    for (let at = consumed - 1; at >= text.start && bytes[at] !== LF && bytes[at] !== CR; at--)
      if (bytes[at] >> 6 !== 2) columns++;
    const lineCount = text.lineAt(consumed);
    const failure = trouble?.message === undefined ? undefined : { line: lineCount, message: trouble.message };
    return { consumed: consumed - text.start, lineCount, context, columns, failure, illFormed: trouble?.illFormed };
  }

  private troubleOf(stop: number, at: Address, isLast: boolean, open: string[], hasRoot: boolean): Trouble | undefined {
    if (stop === NESTING) return { at, message: TOO_DEEP };
    if (stop === CROWDED) {
      const message = `This element has over ${MOST_ATTRIBUTES} attributes, which is the limit. Check that the file is of this format.`;
      return { at, message };
    }
    if (stop > CROWDED) return { at, illFormed: CAUSES[stop - CROWDED - 1] };
    if (!isLast || (stop === NO_STOP && hasRoot)) return undefined;
    const unclosed = open.length > 0 ? `unclosed tag: ${open.at(-1)?.slice(0, 60)}` : 'unexpected end';
    const message = `The XML is cut short (${stop === CUT ? unclosed : 'it has no element'}). Download or save it again.`;
    return { at: this.text.end, message };
  }

  /** Checks what the kernel left unchecked, and learns the entities that are declared. */
  private check(first: number, last: number, before: Address): Trouble | undefined {
    const { words, bytes } = this.heap;
    let [record, expanded] = [0, 0];
    for (let span = first; span < last && words[span] < before; span += 3) {
      const at = words[span];
      if (at < this.text.start) continue;
      if (words[span + 2] !== record) [record, expanded] = [words[span + 2], 0];
      try {
        if (bytes[at] === AMPERSAND) {
          expanded += entityText(bytes.toString('utf8', at + 1, words[span + 1] - 1), this.entities).length;
          assertRecordSize(expanded, 'This record');
        } else if (bytes[at] !== LESS) {
          if (!XML_NAME.test(this.written(span))) return { at, illFormed: 'disallowed character in a name' };
        } else if (!this.takeDeclaration(this.written(span))) return { at, illFormed: 'malformed XML declaration' };
      } catch (error) {
        if (error instanceof UnreadableError) return { at, message: error.message };
        throw error;
      }
    }
    return undefined;
  }

  private takeDeclaration(written: string): boolean {
    if (written.startsWith('<!')) this.entities = withDeclarations(this.entities, written);
    return !/^<\?xml/i.test(written) || XML_DECLARATION.test(written);
  }

  /** The first element that does not lie wholly before a fault. */
  private firstSpoilt(last: number, fault: Address, records: number): number {
    let element = this.first;
    while (element < last && this.heap.words[element + (this.nameOf(element) < records ? END : START)] <= fault)
      element = this.following(element);
    return element;
  }
}
