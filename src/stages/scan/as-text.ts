import stringWidth from 'string-width';
import { memo } from '../../common/memo.js';
import { formatCount } from '../../common/units.js';
import type { Finding } from '../../scan/finding.js';
import { byKind, KIND_TITLES, type ScanRecord, titleOf, verdictOf } from '../../scan/record.js';

const WORDS = /[^ ]+/g;
/** A statement is broken only where a line break changes nothing. */
const STATEMENT_WORDS = /(?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^ ])+/g;

/** Lines after the first hang by two. A name's own line break would let it pass for a line of the scan's. */
function wrapped(text: string, indent: number, width: number, words = WORDS): string {
  const lines: string[] = [];
  for (const word of text.replaceAll('\n', '\\n').match(words) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && stringWidth(longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(' '.repeat(lines.length > 0 && indent > 0 ? indent + 2 : indent) + word);
  }
  return lines.join('\n');
}

function findingsText(findings: readonly Finding[], width: number): string {
  const byStatement = new Map<string, Finding[]>();
  for (const finding of findings) memo(byStatement, finding.statement, () => []).push(finding);
  const groups = [...byStatement].map(([statement, own]) => [
    ...own.map((finding) => wrapped(`${titleOf(finding)}: ${finding.reason}`, 2, width)),
    wrapped(statement, 6, width, STATEMENT_WORDS),
  ]);
  return groups.map((lines) => lines.join('\n')).join('\n\n');
}

/** A scan for the terminal. Commands stay on one line each, so that they can be pasted. */
export function asText(record: ScanRecord, width: number): string {
  const { findings, asked, faults, next } = record;
  const questions = byKind(asked).map(([kind, own]) =>
    wrapped(`${KIND_TITLES[kind]}: ${[...new Set(own.map(({ path }) => path))].join(', ')}`, 2, width),
  );
  const sections = [
    [wrapped(verdictOf(record), 0, width), ...(findings.length === 0 ? questions : [])],
    ...byKind(findings).map(([kind, own]) => [
      `${KIND_TITLES[kind]} (${formatCount(own.length)})`,
      findingsText(own, width),
    ]),
    faults.length > 0 && ['Faults of the data', ...faults.map(({ text }) => wrapped(text, 2, width))],
    next.length > 0 && [
      'What to run next',
      ...next.flatMap(({ purpose, command }) => [`  # ${purpose}`, `  ${command}`]),
    ],
  ];
  return sections.flatMap((lines) => (lines ? lines.join('\n') : [])).join('\n\n');
}
