import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';

const notesSchema = z.object({
  /** Of the file that a download put in place. */
  placed: z.object({ version: z.string(), bytes: z.number().optional(), changed: z.number().optional() }).optional(),
  /** Of the unfinished part: what the server said when it began, and the encoding to undo at its end. */
  part: z
    .object({
      version: z.string(),
      total: z.number().optional(),
      sentAs: z.string().optional(),
      undo: z.enum(['gzip', 'deflate', 'br']).optional(),
    })
    .optional(),
});

/** What is remembered of a download, in a hidden file beside it. */
export type DownloadNotes = z.infer<typeof notesSchema>;

export function readNotes(path: string): DownloadNotes {
  if (!existsSync(path)) return {};
  const text = readFileSync(path, 'utf8');
  try {
    return notesSchema.parse(JSON.parse(text));
  } catch {
    // Release 0.1.0 wrote the version alone.
    return { placed: { version: text }, part: { version: text } };
  }
}

export function writeNotes(path: string, notes: DownloadNotes): void {
  writeFileSync(path, JSON.stringify(notes));
}
