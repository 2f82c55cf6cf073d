import { tableOf } from '../../common/table.js';
import { Digests } from '../../pipeline/decide/digests.js';
import { type Status, survey } from '../../pipeline/decide/status.js';
import { loadPipeline } from '../../pipeline/load/load-pipeline.js';
import { chooseSteps, isChosen, type Step } from '../../pipeline/pipeline.js';
import type { StatusOptions } from '../arguments/pipeline-options.js';
import type { Terminal } from '../output/terminal.js';

type Surveyed = Step & Status;

function drawText(steps: readonly Surveyed[]): string[] {
  const width = Math.max(...steps.map(({ name }) => name.length));
  return steps.map(({ name, state, needs }) =>
    `${name.padEnd(width)}  ${state.padEnd(7)}  ${needs.length > 0 ? `<- ${needs.join(', ')}` : ''}`.trimEnd(),
  );
}

function drawMermaid(steps: readonly Surveyed[]): string[] {
  // Names such as "end" or "graph" are Mermaid's own words, so nodes are numbered.
  const node = (name: string): string => `s${steps.findIndex((step) => step.name === name)}`;
  return [
    'flowchart TD',
    ...steps.map(({ name, state }) => `  ${node(name)}["${name} (${state})"]`),
    ...steps.flatMap(({ name, needs }) => needs.map((need) => `  ${node(need)} --> ${node(name)}`)),
  ];
}

export async function showStatus(options: StatusOptions & { force?: boolean }, terminal: Terminal): Promise<undefined> {
  const pipeline = loadPipeline(options, terminal.reporter);
  const steps = chooseSteps(pipeline, options.stages);
  const isForced = (step: Step): boolean => options.force === true && isChosen(pipeline, step, options.stages);
  const statuses = await survey(steps, new Digests(pipeline.folder, terminal.reporter), isForced);
  const surveyed = steps.map((step): Surveyed => ({ ...step, ...(statuses.get(step.name) as Status) }));
  if (options.graph) await terminal.showText((options.graph === 'text' ? drawText : drawMermaid)(surveyed).join('\n'));
  else {
    const rows = surveyed.map(({ name, state, reason }) => ({ stage: name, state, reason }));
    await terminal.show(tableOf({ stage: 'text', state: 'text', reason: 'text' }, rows));
  }
}
