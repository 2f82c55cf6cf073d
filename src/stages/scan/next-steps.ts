import { existsSync } from 'node:fs';
import { shellWord } from '../../common/shell-word.js';
import { edgePairs } from '../../ingest/read-options.js';
import type { Finding } from '../../scan/finding.js';
import type { NextStep } from '../../scan/record.js';
import type { ScanOptions } from './stage.js';
import { givenReadingOptions, type Subject } from './subject.js';

/** A pasted command must not replace what is there. */
function unusedName(stem: string, ending = ''): string {
  for (let count = 1; ; count++) {
    const name = `${stem}${count > 1 ? `-${count}` : ''}${ending}`;
    if (!existsSync(name)) return name;
  }
}

function pathWord(path: string): string {
  return shellWord(/^-./.test(path) ? `./${path}` : path);
}

function ingestCommand(options: ScanOptions, out: string): string {
  const values: Record<string, unknown> = { ...options, edge: options.edge && edgePairs(options.edge) };
  const flags = givenReadingOptions(values).flatMap(({ key, name, type, repeated }) => {
    if (type === 'flag') return `--${name}`;
    const texts = (repeated ? (values[key] as unknown[]) : [values[key]]).map(String);
    return texts.map((text) => `--${name}${text.startsWith('-') ? '=' : ' '}${shellWord(text)}`);
  });
  const words = [...options.inputs.map(pathWord), ...flags, ...(options.skipBad ? ['--skip-bad'] : [])];
  return `oddpath ingest ${words.join(' ')} --out ${out}`;
}

/** Commands that work as they stand, in this order, in the folder where the scan ran. */
export function nextSteps({ folder, ingest }: Subject, findings: readonly Finding[], hasPage: boolean): NextStep[] {
  if (folder === undefined && !ingest) return [];
  const net = folder === undefined ? unusedName('net') : pathWord(folder);
  const steps: (NextStep | false | undefined)[] = [
    folder === undefined &&
      ingest && {
        purpose: `Keep the network${ingest.inputs.includes('-') ? ', with the same input piped in' : ''}`,
        command: ingestCommand(ingest, net),
      },
    findings.length > 0
      ? {
          purpose: 'Ask for the first finding again, then change the statement',
          command: `oddpath query ${net} ${shellWord(findings[0].statement)}`,
        }
      : { purpose: 'See what it holds, and what else to ask', command: `oddpath info ${net}` },
    findings.length > 0 &&
      !hasPage && {
        purpose: 'See each finding in a chart',
        command: `oddpath scan ${net} --out ${unusedName('scan', '.html')}`,
      },
  ];
  return steps.filter((step) => !!step);
}
