import pLimit from 'p-limit';
import type { SourceText } from '../common/source-text.js';
import { createEngine, type Engine } from '../graph/engine.js';
import { StoredIndex } from '../indexes/index-store.js';
import type { ChunkRunner } from '../kernels/chunk-runner.js';
import { StoredNetwork } from '../store/network-store.js';
import { type AnswerOptions, answer, type QueryOutcome } from './answer.js';

export interface SessionOptions {
  readonly network: string;
  readonly index?: string;
  readonly threads?: number;
  readonly runner?: ChunkRunner;
}

/** A stored network, and perhaps its index, open for work. What one query loads serves the next. */
export class Session {
  readonly network: StoredNetwork;
  readonly engine: Engine;
  private readonly index: StoredIndex | undefined;
  private readonly inTurn = pLimit(1);

  constructor({ network, index, threads, runner }: SessionOptions) {
    this.network = new StoredNetwork(network);
    try {
      this.index = index === undefined ? undefined : new StoredIndex(index, this.network.artifact);
    } catch (error) {
      this.network.close();
      throw error;
    }
    this.engine = createEngine(this.network, { index: this.index, threads, runner });
  }

  /** The fingerprints of what is open, for the record of whatever is made from it. */
  get sources(): Record<string, string> {
    const network = this.network.artifact.manifest.fingerprint;
    return this.index ? { network, index: this.index.artifact.manifest.fingerprint } : { network };
  }

  query(source: SourceText, options: AnswerOptions): Promise<QueryOutcome> {
    return this.inTurn(() => answer(this.engine, source, { ...options, indexBytes: this.index?.artifact.bytes }));
  }

  close(): Promise<void> {
    return this.inTurn(() => {
      this.network.close();
      this.index?.close();
      return this.engine.pool.close();
    });
  }
}

export async function withSession<T>(options: SessionOptions, work: (session: Session) => Promise<T>): Promise<T> {
  const session = new Session(options);
  try {
    return await work(session);
  } finally {
    await session.close();
  }
}
