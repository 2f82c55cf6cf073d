import { rowCount } from '../../common/table.js';
import { counted, formatCount, formatSeconds, now } from '../../common/units.js';
import { readSourceText } from '../../ingest/text/read-text.js';
import { digestsOf } from '../../query/answer.js';
import { describeQuestion } from '../../query/explain/picture.js';
import { withSession } from '../../query/session.js';
import { rowWriter } from '../../stage/row-writer.js';
import { publishTiming } from '../../stage/scoring-run.js';
import type { StageContext, StageResult } from '../../stage/stage.js';
import { resultFormatOf } from '../../store/results/result-file.js';
import type { QueryOptions } from './stage.js';

export async function run(options: QueryOptions, context: StageContext): Promise<StageResult> {
  const started = now();
  const { reporter } = context;
  const write = rowWriter('query', options, context);
  const source =
    options.file === undefined
      ? { name: 'query', text: options.text as string }
      : readSourceText(options.file, reporter);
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
        details: {
          question: describeQuestion(source, statements),
          drawing,
          types: [...new Set(statements.map(({ features }) => features[0].path.head.text.toLowerCase()))],
        },
      });
      await publishTiming(options.out, timing, started, answered);
      const rate = timing.queries > 1 ? ` (${formatCount(timing.queriesPerSecond)} a second, once loaded)` : '';
      reporter.note(
        `Answered ${counted(timing.queries, 'query', 'queries')} with ${counted(rowCount(table), 'row')} in ${formatSeconds(now() - started)}${rate}.`,
      );
    }
    return { table, aside: plans };
  });
}
