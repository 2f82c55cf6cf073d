import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { z } from 'zod';
import { errorMessage, InputError } from '../../common/errors.js';
import { packageFile } from '../../common/package-files.js';
import type { Reporter } from '../../common/reporter.js';
import { readSourceText } from '../text/read-text.js';

const LOCAL_LIST = 'data/sources.yaml';
const PLAIN_NAME = /^\w[\w.+-]*$/;
export const DIGEST = /\b(?:[\da-f]{128}|[\da-f]{64}|[\da-f]{40}|[\da-f]{32})\b/i;

const address = z.url({ protocol: /^https?$/, error: 'give an http or https address' });
const remoteFile = z
  .strictObject({
    url: address,
    name: z.string().optional(),
    checksum: z.union([address, z.string().regex(DIGEST)], 'give a digest in hex, or its address').optional(),
  })
  .transform((file) => ({ ...file, name: file.name ?? posix.basename(new URL(file.url).pathname) }))
  .refine(({ name }) => PLAIN_NAME.test(name), 'give the file a plain "name"');
const sourceList = z.record(
  z.string().regex(PLAIN_NAME),
  z.strictObject({ terms: z.string(), manual: z.string().optional(), files: z.array(remoteFile).default([]) }),
);

export type RemoteFile = z.output<typeof remoteFile>;

export function readSourceList(
  given: string | undefined,
  reporter: Reporter,
): Map<string, z.output<typeof sourceList>[string]> {
  const path = given ?? (existsSync(LOCAL_LIST) ? LOCAL_LIST : fileURLToPath(packageFile(LOCAL_LIST)));
  const { text } = readSourceText(path, reporter);
  try {
    return new Map(Object.entries(sourceList.parse(parse(text, { schema: 'failsafe' }))));
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    throw new InputError(
      `${path} is no list of sources: ${issue ? `at ${issue.path.join('.') || 'the top'}, ${issue.message}` : errorMessage(error)}`,
    );
  }
}
