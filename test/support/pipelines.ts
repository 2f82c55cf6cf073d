import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandIn } from './command.js';
import { arnetminerText } from './networks.js';
import { sharedFolder } from './shared-networks.js';

export const JOB = `stages:
  network: {run: ingest, inputs: papers.txt}
  index: {run: index, network: "\${network}", full: true, paths: author.paper.venue}
  score: {run: query, network: "\${network}", index: "\${index}", file: queries.txt, print: true}
  counts: {run: info, network: "\${network}"}
`;

export function papers(count, venues = 7) {
  return arnetminerText(
    Array.from({ length: count }, (_, i) => ({
      authors: [`A${i % 50}`, `A${(i * i) % 997}`],
      venue: `V${(i * 31) % venues}`,
    })),
  );
}

export function statements(count, rest = '') {
  return Array.from(
    { length: count },
    (_, i) => `FIND OUTLIERS FROM author{"A${i % 50}"}.paper.author JUDGED BY author.paper.venue${rest} TOP 2;\n`,
  ).join('');
}

/** A folder with the pipeline `job.yaml`, and ways to look at its runs. */
export function project(scratch, files = {}) {
  const folder = scratch({ 'job.yaml': JOB, 'papers.txt': papers(300), 'queries.txt': statements(3), ...files });
  const home = join(folder, 'artifacts/job');
  const runs = () =>
    readdirSync(join(home, 'runs'))
      .sort()
      .map((run) => join(home, 'runs', run));
  const timings = () => runs().map((run) => JSON.parse(readFileSync(join(run, 'timing.json'), 'utf8')));
  const oddpath = commandIn(folder);
  return {
    folder,
    home,
    oddpath,
    timings,
    outcomes: () =>
      Object.fromEntries(
        timings()
          .at(-1)
          .stages.map(({ stage, outcome }) => [stage, outcome]),
      ),
    async built(...words) {
      await oddpath.ok('run', 'job.yaml', ...words);
      return timings()
        .at(-1)
        .stages.filter(({ outcome }) => outcome === 'built')
        .map(({ stage }) => stage);
    },
  };
}

/** A project whose pipeline has run once. It is a copy, so a test may change it. */
export async function builtProject(scratch) {
  const original = await sharedFolder('project', async (folder) => {
    const first = project(scratch);
    await first.built();
    cpSync(first.folder, folder, { recursive: true });
  });
  const copy = project(scratch);
  cpSync(original, copy.folder, { recursive: true });
  return copy;
}
