import { defineStage } from '../../stage/stage.js';
import { indexOptions } from './options.js';

export const indexStage = defineStage({
  name: 'index',
  summary: 'Compute length-2 meta-paths ahead of time, for faster queries',
  examples: ['index net --full --out idx', 'index net --selective --queries log.txt --threshold 0.01 --out idx'],
  version: 1,
  output: { kind: 'artifact' },
  options: indexOptions,
  check({ full, selective, queries, template }, spell) {
    const lessons = [queries, template].filter((lesson) => lesson !== undefined).length;
    if (full === selective) return `Choose one of ${spell('full')} and ${spell('selective')}.`;
    if (selective && lessons !== 1)
      return `A selective index learns from queries. Give one of ${spell('queries')} and ${spell('template')}.`;
    return full && lessons > 0
      ? `${spell('queries')} and ${spell('template')} go with ${spell('selective')}.`
      : undefined;
  },
  async run(options, context) {
    const { buildIndex } = await import('./run.js');
    await buildIndex(options, context);
    return {};
  },
});
