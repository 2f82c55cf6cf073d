import { existsSync } from 'node:fs';
import { InputError } from '../../common/errors.js';
import type { Reporter } from '../../common/reporter.js';
import type { Network } from '../../graph/network/network.js';
import type { Template } from '../../query/plan/template.js';
import type { OptionNotes } from './kinds.js';

export const TEMPLATE_NOTES: OptionNotes = { role: 'input', builtIn: ['q1', 'q2', 'q3'] };

/** One of the paper's templates by its name, or the template in a file. */
export async function loadTemplate(network: Network, nameOrPath: string, reporter: Reporter): Promise<Template> {
  const { PAPER_TEMPLATES, planTemplate } = await import('../../query/plan/template.js');
  const text = PAPER_TEMPLATES.get(nameOrPath.toLowerCase());
  if (text) return planTemplate(network, { name: `template ${nameOrPath}`, text });
  if (!existsSync(nameOrPath)) {
    throw new InputError(
      `There is no template "${nameOrPath}". Give ${[...PAPER_TEMPLATES.keys()].join(', ')}, or the path of a file.`,
    );
  }
  const { readSourceText } = await import('../../ingest/text/read-text.js');
  return planTemplate(network, readSourceText(nameOrPath, reporter));
}
