import { InputError } from '../common/errors.js';
import { memo } from '../common/memo.js';
import { formatCount } from '../common/units.js';

export const REPLACED_CHARACTERS = 'invalid characters, replaced';

/** What became of the input. read = kept + repeated + all that was left out. */
export interface AccountSummary {
  readonly read: number;
  readonly kept: number;
  readonly repeated: number;
  /** Whole records, by reason. */
  readonly leftOut: Record<string, number>;
  /** Things within kept records, such as references that lead nowhere. */
  readonly details: Record<string, number>;
  /** The schema that was inferred, as a schema file. */
  readonly schema?: string;
  /** The same in a line a table. */
  readonly schemaSummary?: readonly string[];
  /** What the sniffer decided, with the first of the files for which it did so. */
  readonly tables?: readonly { readonly file: string; readonly files: number; readonly readAs: string }[];
}

export interface BadRecord {
  readonly file: string;
  readonly line: number;
  readonly cause: string;
}

/** Keeps count during an ingest, and decides what a bad record means. */
export class Account {
  kept = 0;
  repeated = 0;
  schema: string | undefined;
  schemaSummary: readonly string[] | undefined;
  readonly badRecords: BadRecord[] = [];
  private readonly leftOut: Record<string, number> = {};
  private readonly details: Record<string, number> = {};
  private readonly tables = new Map<string, { file: string; files: number; readAs: string }>();

  constructor(readonly skipBad: boolean) {}

  leaveOut(reason: string, count = 1): void {
    if (count > 0) this.leftOut[reason] = (this.leftOut[reason] ?? 0) + count;
  }

  detail(what: string, count = 1): void {
    if (count > 0) this.details[what] = (this.details[what] ?? 0) + count;
  }

  /** Returns whether this is the first file to be read so. */
  readAs(file: string, readAs: string): boolean {
    return ++memo(this.tables, readAs, () => ({ file, files: 0, readAs })).files === 1;
  }

  /** Stops the ingest, unless bad records are to be skipped. */
  bad(file: string, line: number, cause: string, place = `${file}, line ${line}`): void {
    if (!this.skipBad)
      throw new InputError(`${place}: ${cause}. Correct it, or leave such records out with --skip-bad.`);
    this.badRecords.push({ file, line, cause });
    this.leaveOut('bad');
  }

  summary(): AccountSummary {
    const { kept, repeated, leftOut, details } = this;
    const read = Object.values(leftOut).reduce((sum, count) => sum + count, kept + repeated);
    return {
      read,
      kept,
      repeated,
      leftOut,
      details,
      ...(this.schema !== undefined && { schema: this.schema, schemaSummary: this.schemaSummary }),
      ...(this.tables.size > 0 && { tables: [...this.tables.values()] }),
    };
  }
}

export function describeAccount({ read, kept, repeated, leftOut, details }: AccountSummary): string[] {
  const lines = (counts: Record<string, number>, prefix: string): string[] =>
    Object.entries(counts).map(([what, count]) => `  ${prefix}${what}: ${formatCount(count)}`);
  const [all, good, again, out] = [read, kept, repeated, read - kept - repeated].map(formatCount);
  return [
    `Records: ${all} read, ${good} kept, ${again} repeated, ${out} left out.`,
    ...lines(leftOut, 'left out, '),
    ...lines(details, ''),
  ];
}
