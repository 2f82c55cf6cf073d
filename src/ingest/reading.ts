import { InputError } from '../common/errors.js';
import type { Progress, Reporter } from '../common/reporter.js';
import { Account } from './account.js';
import { Bibliography } from './build/bibliography.js';
import { NetworkBuilder } from './build/network-builder.js';
import type { FormatName } from './format-names.js';
import type { Source } from './sources/source.js';
import type { Decimal } from './text/numbers.js';
import { type Parser, UnreadableError } from './text/parser.js';
import { guessWarning } from './text/read-text.js';
import type { DateOrder } from './text/times.js';
import { Transcoder } from './text/transcoder.js';

export interface ReadOptions {
  readonly format?: FormatName;
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: Decimal;
  readonly dateOrder?: DateOrder;
  readonly skipBad?: boolean;
  readonly renames?: ReadonlyMap<string, string>;
}

/** What the readers of one ingest share. */
export class Reading {
  readonly builder: NetworkBuilder;
  readonly account: Account;
  private papers: Bibliography | undefined;

  constructor(
    readonly options: ReadOptions,
    readonly reporter: Reporter,
    private readonly progress: Progress,
  ) {
    this.builder = new NetworkBuilder(options.renames);
    this.account = new Account(options.skipBad ?? false);
  }

  get bibliography(): Bibliography {
    this.papers ??= new Bibliography(this.builder, this.account);
    return this.papers;
  }

  /** Streams a file through a parser, as UTF-8. */
  async feed(source: Source, parser: Parser): Promise<void> {
    const transcoder = new Transcoder(parser, {
      encoding: this.options.encoding,
      onGuess: (guess) => this.reporter.warn(guessWarning(source.name, guess)),
      onInvalid: this.account.skipBad
        ? (count) => this.account.detail('invalid characters, replaced', count)
        : undefined,
    });
    try {
      for await (const chunk of source.chunks((bytes) => this.progress.advance(bytes))) transcoder.write(chunk);
      transcoder.end();
    } catch (error) {
      throw error instanceof UnreadableError
        ? new InputError(`${source.name}, line ${parser.line}: ${error.message}`)
        : error;
    }
  }

  finish(): void {
    this.papers?.finish();
  }
}
