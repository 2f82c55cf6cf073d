import { join } from 'node:path';
import { expect, it } from 'vitest';
import { silentReporter } from '../../../src/common/reporter.js';
import { loadPipeline } from '../../../src/pipeline/load/load-pipeline.js';
import { scratchFolders } from '../../support/files.js';

const scratch = scratchFolders();
const load = (text, ...set) =>
  loadPipeline({ pipeline: join(scratch({ 'job.yaml': text }), 'job.yaml'), artifacts: 'out', set }, silentReporter)
    .steps;

const PIPELINE = `variables:
  templates: [q1, q2]
  dump: \${generated}
stages:
  score:
    run: query
    each: {t: "\${templates}"}
    network: \${network}
    file: \${queries-\${t}}
  generated: {run: generate, kind: bibliography, only-if-needed: true}
  network:
    run: ingest
    inputs: \${dump}
    skip-bad: true
  queries:
    run: workload
    each: {t: "\${templates}"}
    network: \${network}
    template: \${t}
    count: 5
`;

it('repeats stages, fills references, and puts each stage after what it needs', () => {
  const steps = load(PIPELINE);
  expect(steps.map(({ name }) => name)).toEqual([
    'generated',
    'network',
    'queries-q1',
    'score-q1',
    'queries-q2',
    'score-q2',
  ]);
  expect(steps[1].options).toMatchObject({
    inputs: ['out/job/generated/output.txt'],
    skipBad: true,
    out: 'out/job/network',
  });
  expect(steps[5]).toMatchObject({
    needs: ['network', 'queries-q2'],
    options: { file: 'out/job/queries-q2/output.txt' },
  });
});

it('takes variables and keys from --set, and drops a stage that is no longer needed', () => {
  const steps = load(PIPELINE, 'dump=[a.txt, b.txt]', 'templates=my/own.txt', 'queries.count=7');
  expect(steps.map(({ name }) => name)).toEqual(['network', 'queries-own.txt', 'score-own.txt']);
  expect(steps[0].options.inputs).toEqual(['a.txt', 'b.txt']);
  expect(steps[1].options).toMatchObject({ template: 'my/own.txt', count: 7 });
});

it('leaves out a stage whose "when" is empty, with all that needs it', () => {
  expect(load(PIPELINE, 'queries.when=').map(({ name }) => name)).toEqual(['generated', 'network']);
});

it.each([
  ['run: ingest', 'run: injest', /line 12, column 10: Unknown command "injest". Did you mean "ingest"/],
  ['skip-bad', 'skipbad', /line 14, column 5: Unknown key "skipbad". Did you mean "skip-bad"/],
  ['inputs: ${dump}', 'inputs: ${dumb}', /line 13.*\$\{dumb\} names no variable or stage. Did you mean "dump"/],
  ['inputs: ${dump}', 'inputs: ${score-q1}', /line 13.*cycle: score-q1 -> network -> score-q1/],
  ['dump: ${generated}', 'dump: ${dump}', /line 3.*cycle: dump -> dump/],
  ['count: 5', 'count: many', /line 20.*"count" cannot be "many"/],
  ['count: 5', 'out: ../escape.txt', /line 20.*bare name of a file/],
  ['count: 5', 'count: 5\n    count: 6', /line 21.*unique/],
  ['stages:', 'stage:', /line 4.*Did you mean "stages"/],
  ['inputs: ${dump}', 'inputs: [${dump}]', /line 13.*needs quotes/],
  ['    template: ${t}\n', '', /line 15.*"template" is missing/],
])('reports %s mistyped as %s with its line', (right, wrong, message) => {
  expect(() => load(PIPELINE.replace(right, () => wrong))).toThrow(message);
});

it.each([
  ['template=q3', /Unknown variable "template". Did you mean "templates"/],
  ['querys.count=1', /Unknown stage "querys"/],
  ['queries.cont=1', /Unknown key "cont"/],
  ['templates', /write variable=value/],
])('refuses --set %s', (override, message) => {
  expect(() => load(PIPELINE, override)).toThrow(message);
});
