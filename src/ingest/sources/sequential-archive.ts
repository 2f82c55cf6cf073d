import { type Archive, headBytesOf, type Member } from './members.js';
import { headOf, type Source } from './source.js';

/** A member as it goes by. What is not read of it is skipped. */
export interface Passing {
  readonly path: string;
  readonly bytes: number;
  readonly chunks: AsyncIterator<Buffer>;
}

/** Lets a loop stop early without closing the iterator. */
export function lent<T>(iterator: AsyncIterator<T>): AsyncIterable<T> {
  return { [Symbol.asyncIterator]: () => ({ next: () => iterator.next() }) };
}

/**
 * An archive that can only be read from its start, as tar and solid 7z are. One pass lists it, and stops at member
 * `count` if that is known. Members that are then read in their order share a second pass.
 */
export async function openSequential(
  source: Source,
  startPass: (isListing: boolean) => AsyncGenerator<Passing>,
  count = Infinity,
): Promise<Archive> {
  const members: Member[] = [];
  let pass: AsyncGenerator<Passing> | undefined;
  let passed = 0;
  const close = async (): Promise<void> => void (await pass?.return(undefined));

  async function* read(position: number): AsyncGenerator<Buffer> {
    if (!pass || position < passed) {
      await close();
      pass = startPass(false);
      passed = 0;
    }
    for (; passed < position; passed++) await pass.next();
    passed++;
    yield* lent((await pass.next()).value.chunks);
    // The archive's own checks come at its end.
    if (passed === members.length) await pass.next();
  }

  for await (const { path, bytes, chunks } of startPass(true)) {
    const position = members.length;
    members.push({
      path,
      bytes,
      head: await headOf(lent(chunks), headBytesOf(source, position)),
      chunks: () => read(position),
    });
    if (members.length === count) break;
  }
  return { members, close };
}
