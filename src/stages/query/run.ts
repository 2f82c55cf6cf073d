import { z } from 'zod';
import { rowCount } from '../../common/table.js';
import { counted, formatCount, formatSeconds, now } from '../../common/units.js';
import { USUAL_MAX_MOTIFS } from '../../methods/motifs/limit.js';
import { described, flag, network, rowOutput, text, threads, wholeNumber } from '../../stage/options/kinds.js';
import { rowWriter } from '../../stage/row-writer.js';
import { publishTiming } from '../../stage/scoring-run.js';
import { defineStage } from '../../stage/stage.js';
import { resultFormatOf } from '../../store/results/result-file.js';

export const queryStage = defineStage({
  name: 'query',
  summary: 'Find outliers; on a terminal with no statement, open a shell',
  examples: [
    `query net 'FIND OUTLIERS FROM venue{"KDD"}.paper.author JUDGED BY author.paper.venue'`,
    'query net --file q1.txt --index idx --out q1.parquet',
  ],
  version: 1,
  spreads: true,
  output: { kind: 'rows', fileName: 'result.parquet' },
  options: z.object({
    network,
    text: described(z.string().optional(), 'One or more statements', { positional: true }),
    file: described(text.optional(), 'A file of statements', { role: 'input' }),
    index: described(text.optional(), 'The folder of an index of this network', { role: 'input' }),
    explain: flag("Add a column that says how each outlier's links differ from the reference set's"),
    collapse: flag('For motifs: show one line for those that differ in one vertex'),
    groups: flag('For motifs: list their vertices over ten score groups'),
    maxMotifs: described(
      wholeNumber(1, 100_000_000).default(USUAL_MAX_MOTIFS),
      'For motifs: stop a search past this many',
      { role: 'setting' },
    ),
    threads,
    ...rowOutput,
  }),
  check: (options, spell) =>
    (options.text === undefined) === (options.file === undefined)
      ? `Give the statements either as ${spell('text')} or in ${spell('file')}.`
      : undefined,
  async run(options, context) {
    const started = now();
    const { reporter } = context;
    const write = rowWriter('query', options, context);
    const { describeQuestion } = await import('../../query/explain/picture.js');
    const { digestsOf } = await import('../../query/answer.js');
    const { withSession } = await import('../../query/session.js');
    const source =
      options.file === undefined
        ? { name: 'query', text: options.text as string }
        : (await import('../../ingest/text/read-text.js')).readSourceText(options.file, reporter);
    return withSession({ ...options, ...context }, async (session) => {
      const { table, plans, timing, statements, drawing } = await session.query(source, {
        ...options,
        reporter,
        reasons: options.explain,
        withDrawing: resultFormatOf(options.out ?? '') === 'parquet',
      });
      if (options.out !== undefined) {
        const answered = now();
        await write(table, {
          sources: session.sources,
          data: session.origin,
          statements: digestsOf(source, statements),
          details: { question: describeQuestion(source, statements), drawing },
        });
        await publishTiming(options.out, timing, started, answered);
        const rate = timing.queries > 1 ? ` (${formatCount(timing.queriesPerSecond)} a second, once loaded)` : '';
        reporter.note(
          `Answered ${counted(timing.queries, 'query', 'queries')} with ${counted(rowCount(table), 'row')} in ${formatSeconds(now() - started)}${rate}.`,
        );
      }
      return { table, aside: plans };
    });
  },
});
