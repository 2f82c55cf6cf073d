import { buffer } from 'node:stream/consumers';
import { errorCode } from '../../common/errors.js';
import { cancellable } from '../../common/process/cancel.js';
import type { Table } from '../../common/table.js';
import { encodeText } from '../../store/results/text-formats.js';
import { JsonLog } from './json-log.js';
import type { Log } from './log.js';
import { printable } from './printable.js';
import { TextLog } from './text-log.js';

export const OUTPUT_FORMATS = ['table', 'csv', 'json', 'jsonl'] as const;
export const LOG_STYLES = ['text', 'json'] as const;

const WIDEST_PROSE = 110;

/** How a write fails once its reader has left, as `head` does. */
const READER_LEFT = ['EPIPE', 'ECONNRESET', 'ENOTCONN', 'EOF'];

/** The standard streams: rows go to the output, and all else to the error stream. */
export class Terminal {
  /** Set only where the user chose one. */
  format: (typeof OUTPUT_FORMATS)[number] | undefined;
  reporter: Log = new TextLog(process.stderr);
  private hasReader = true;

  /** For lines of prose. There is none where a program reads the output. */
  get textWidth(): number | undefined {
    return (this.format ?? 'table') === 'table'
      ? Math.min(WIDEST_PROSE, process.stdout.columns || WIDEST_PROSE)
      : undefined;
  }

  setLogStyle(style: (typeof LOG_STYLES)[number] | undefined): void {
    if (style === 'json') this.reporter = new JsonLog(process.stderr);
  }

  async show(table: Table, raw = false): Promise<void> {
    const { format = 'table' } = this;
    const { stdout } = process;
    const pieces =
      format === 'table'
        ? (await import('./draw-table.js')).drawTable(table, stdout.columns || Infinity)
        : encodeText(table, format, raw);
    while (this.hasReader) {
      const { done, value: piece } = cancellable(() => pieces.next());
      if (done) return;
      await this.write(stdout.isTTY ? printable(piece) : piece);
    }
  }

  /** A title above the next table. It is kept out of output that a program reads. */
  async showHeading(heading: string): Promise<void> {
    if ((this.format ?? 'table') === 'table') await this.showText(`\n${heading}\n`);
  }

  /** Words below a table, kept out of such output too. */
  async showAdvice(advice: string): Promise<void> {
    if ((this.format ?? 'table') === 'table') await this.showText(`\n${advice}`);
  }

  showText(text: string): Promise<void> {
    return this.write(`${printable(text)}\n`);
  }

  async showAside(table: Table): Promise<void> {
    const { drawTable } = await import('./draw-table.js');
    this.reporter.note([...drawTable(table, process.stderr.columns || Infinity)].join(''));
  }

  async readInput(): Promise<string> {
    const { decodeText } = await import('../../ingest/text/read-text.js');
    return decodeText('standard input', await buffer(process.stdin), {});
  }

  /** Output that nobody reads is dropped, and the command goes on to its own outcome. */
  private async write(text: string): Promise<void> {
    if (!this.hasReader) return;
    const error = await new Promise((resolve) => process.stdout.write(text, resolve));
    if (READER_LEFT.includes(errorCode(error) ?? '')) this.hasReader = false;
    else if (error) throw error;
  }
}
