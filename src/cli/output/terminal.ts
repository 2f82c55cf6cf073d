import { buffer } from 'node:stream/consumers';
import type { Table } from '../../common/table.js';
import { encodeText } from '../../store/results/text-formats.js';
import { JsonLog } from './json-log.js';
import type { Log } from './log.js';
import { printable } from './printable.js';
import { TextLog } from './text-log.js';

export const OUTPUT_FORMATS = ['table', 'csv', 'json', 'jsonl'] as const;
export const LOG_STYLES = ['text', 'json'] as const;

function write(stream: NodeJS.WriteStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve())));
}

/** The standard streams: rows go to the output, and all else to the error stream. */
export class Terminal {
  /** Set only where the user chose one. */
  format: (typeof OUTPUT_FORMATS)[number] | undefined;
  reporter: Log = new TextLog(process.stderr);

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
    for (const piece of pieces) await write(stdout, stdout.isTTY ? printable(piece) : piece);
  }

  /** A title above the next table. It is kept out of output that a program reads. */
  async showHeading(heading: string): Promise<void> {
    if ((this.format ?? 'table') === 'table') await this.showText(`\n${heading}\n`);
  }

  showText(text: string): Promise<void> {
    return write(process.stdout, `${printable(text)}\n`);
  }

  async showAside(table: Table): Promise<void> {
    const { drawTable } = await import('./draw-table.js');
    this.reporter.note([...drawTable(table, process.stderr.columns || Infinity)].join(''));
  }

  async readInput(): Promise<string> {
    const { decodeText } = await import('../../ingest/text/read-text.js');
    return decodeText('standard input', await buffer(process.stdin), {});
  }
}
