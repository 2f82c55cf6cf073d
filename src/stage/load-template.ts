import { existsSync } from 'node:fs';
import { InputError } from '../common/errors.js';
import type { Reporter } from '../common/reporter.js';
import type { Network } from '../graph/network/network.js';
import { readSourceText } from '../ingest/text/read-text.js';
import type { Template } from '../query/plan/template.js';
import { PAPER_TEMPLATES, planTemplate } from '../query/plan/template.js';

/** One of the paper's templates by its name, or the template in a file. */
export async function loadTemplate(network: Network, nameOrPath: string, reporter: Reporter): Promise<Template> {
  const text = PAPER_TEMPLATES.get(nameOrPath.toLowerCase());
  if (text) return planTemplate(network, { name: `template ${nameOrPath}`, text });
  if (!existsSync(nameOrPath)) {
    throw new InputError(
      `There is no template "${nameOrPath}". Give ${[...PAPER_TEMPLATES.keys()].join(', ')}, or the path of a file.`,
    );
  }
  return planTemplate(network, readSourceText(nameOrPath, reporter));
}
