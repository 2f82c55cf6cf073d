import { createWriteStream, rmSync, statSync, writeFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { Progress, Reporter } from '../../common/reporter.js';
import { packingOf } from '../sources/packing.js';
import { lent } from '../sources/sequential-archive.js';
import { isWebPage } from '../sources/web-page.js';
import { addedEncoding, decodedStart, encodingOf } from './content-encoding.js';
import { readNotes, writeNotes } from './download-notes.js';
import { get, WebPage } from './http.js';
import type { RemoteFile } from './source-list.js';

const START_BYTES = 1024;

/** What tells one state of a remote file from another. */
export function versionOf({ headers }: IncomingMessage): string {
  return (headers.etag?.startsWith('"') ? headers.etag : (headers['last-modified'] ?? headers.etag)) ?? '';
}

/** Where a reply starts in the file, and the length of all of it, as far as the server says. */
export function spanOf({ statusCode, headers }: IncomingMessage): { first?: number; total?: number } {
  const [, first, total] =
    statusCode === 200
      ? ['', '0', headers['content-length']]
      : (/^bytes (?:(\d+)-\d+|\*)\/(?:(\d+)|\*)$/.exec(headers['content-range'] ?? '') ?? []);
  return { first: first ? Number(first) : undefined, total: total ? Number(total) : undefined };
}

async function takeStart(chunks: AsyncIterator<Buffer>): Promise<Buffer> {
  let start = Buffer.alloc(0);
  for await (const chunk of lent(chunks)) {
    start = Buffer.concat([start, chunk]);
    if (start.length >= START_BYTES) break;
  }
  return start;
}

/** The hidden file in which a download grows, as the server sends it. */
export class PartFile {
  private progress: Progress | undefined;

  constructor(
    readonly path: string,
    private readonly notesFile: string,
    private readonly file: RemoteFile,
    private readonly reporter: Reporter,
  ) {}

  get bytes(): number {
    return statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }

  /** Asks for what it lacks. */
  request(): Promise<IncomingMessage> {
    const version = readNotes(this.notesFile).part?.version;
    const condition = version && !version.startsWith('W/') && { 'if-range': version };
    return get(this.file.url, this.bytes > 0 ? { range: `bytes=${this.bytes}-`, ...condition } : {});
  }

  /** Takes this reply, and asks for more until the file is whole: a server may send less than the range asked for. */
  async fill(first: IncomingMessage): Promise<void> {
    try {
      for (let response = first; !(await this.take(response).finally(() => response.destroy())); )
        response = await this.request();
    } finally {
      this.progress?.finish();
      this.progress = undefined;
    }
  }

  /** Whether the file is whole after it. */
  private async take(response: IncomingMessage): Promise<boolean> {
    const { first, total } = spanOf(response);
    const held = first === 0 ? 0 : this.bytes;
    const known = readNotes(this.notesFile).part;
    if (response.statusCode === 416 && held > 0 && held === (total ?? known?.total ?? held) && !this.differs(response))
      return true;
    if (first !== held || (held > 0 && this.differs(response))) {
      this.remove();
      throw new Error('the server cannot go on from there');
    }
    const chunks = response[Symbol.asyncIterator]();
    const start = await takeStart(chunks);
    if (held === 0) this.begin(response, start);
    this.progress ??= this.reporter.progress(this.file.name, (total ?? Infinity) - held, 'bytes');
    const { progress } = this;
    async function* counted(): AsyncGenerator<Buffer> {
      progress.advance(start.length);
      yield start;
      for await (const chunk of lent<Buffer>(chunks)) {
        progress.advance(chunk.length);
        yield chunk;
      }
    }
    await pipeline(counted(), createWriteStream(this.path, { flags: 'a', flush: true }));
    if (response.statusCode === 200 || this.bytes === total) return true;
    if (this.bytes === held) throw new Error('the server sends an empty part');
    return false;
  }

  /** Not every server heeds If-Range. */
  private differs(response: IncomingMessage): boolean {
    const known = readNotes(this.notesFile).part;
    const [version, { total }] = [versionOf(response), spanOf(response)];
    if (total !== undefined && total !== (known?.total ?? total)) return true;
    if (response.statusCode === 416) return false;
    return (version !== '' && version !== (known?.version || version)) || encodingOf(response) !== known?.sentAs;
  }

  /** A web page is refused before anything that was downloaded earlier is given up. */
  private begin(response: IncomingMessage, sent: Buffer): void {
    const { name, url } = this.file;
    const sentAs = encodingOf(response);
    const start = decodedStart(sent.subarray(0, 4 * START_BYTES), sentAs);
    // Servers also call files of a type that they do not know HTML.
    const isCalledPage = response.headers['content-type']?.startsWith('text/html');
    if (isWebPage(start) || (isCalledPage && !packingOf(sent) && !packingOf(start) && !start.includes(0)))
      throw new WebPage(url);
    writeFileSync(this.path, '');
    const part = {
      version: versionOf(response),
      total: spanOf(response).total,
      sentAs,
      undo: addedEncoding(name, start, sentAs),
    };
    writeNotes(this.notesFile, { ...readNotes(this.notesFile), part });
  }
}
