import { z } from 'zod';
import { described, text, wholeNumber } from '../../stage/options/kinds.js';
import { defineCommand } from '../command.js';

export const fetchCommand = defineCommand({
  name: 'fetch',
  summary: 'Download public dumps; with no name, list them',
  examples: ['fetch', 'fetch movielens'],
  yieldsRows: true,
  options: z.object({
    names: described(z.array(text).default([]), 'The sources to download', { positional: true }),
    into: described(text.default('data'), 'The folder in which each source gets a folder'),
    sources: described(
      text.optional(),
      'The list of sources (default: data/sources.yaml, or the one that oddpath ships)',
    ),
    retries: described(wholeNumber(0, 100).default(5), 'How often to try again when no bytes arrive'),
  }),
  async run(options, terminal) {
    const { fetchSources } = await import('../../ingest/fetch/fetch-sources.js');
    await terminal.show(await fetchSources(options, terminal.reporter));
    return undefined;
  },
});
