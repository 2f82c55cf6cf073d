import { join } from 'node:path';
import { z } from 'zod';
import { workSchema } from './work.js';

/** A run of consecutive chunks, to be computed into one file. */
export const jobSchema = z.strictObject({
  work: workSchema,
  /** Where the submitter looks for the files. */
  folder: z.string(),
  /** Of the whole work. */
  chunks: z.int().positive(),
  first: z.int().nonnegative(),
  end: z.int().positive(),
});

export type Job = z.infer<typeof jobSchema>;

export function jobId({ work, first }: Job): string {
  return `${work.id}-${first}`;
}

export function jobFile({ folder, first, end }: Job): string {
  return join(folder, `${first}-${end}.chunks`);
}
