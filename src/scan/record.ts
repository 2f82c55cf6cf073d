import { type Table, tableOf } from '../common/table.js';
import { counted } from '../common/units.js';
import type { Schema } from '../graph/network/network.js';
import type { AccountSummary } from '../ingest/account.js';
import type { Fault } from './faults/faults.js';
import { type Finding, KINDS, type Kind, type Survey } from './finding.js';

export interface NextStep {
  readonly purpose: string;
  readonly command: string;
}

/** All that a scan has to show, as plain data. A Parquet result keeps it for `report`. */
export interface ScanRecord extends Survey {
  /** Where the data came from, in words. */
  readonly origin: string;
  readonly schema: Schema;
  readonly account?: AccountSummary;
  readonly faults: readonly Fault[];
  readonly next: readonly NextStep[];
}

export const KIND_TITLES: Record<Kind, string> = {
  unlike: 'Unlike the others',
  volume: 'Far more than the others',
  lockstep: 'In lockstep',
  changed: 'Changed from their own past',
};

export function findingsTable(findings: readonly Finding[]): Table {
  return tableOf(
    {
      kind: 'text',
      type: 'text',
      name: 'text',
      key: 'text',
      reason: 'text',
      statement: 'text',
      score: 'number',
      by_chance: 'number',
      members: 'text',
    },
    findings.map(({ byChance, members, evidence: _, ...finding }) => ({
      ...finding,
      by_chance: byChance,
      members: members ? JSON.stringify(members.map(({ key }) => key)) : null,
    })),
  );
}

/** Only the kinds that have some. */
export function byKind<T extends { readonly kind: Kind }>(items: readonly T[]): [Kind, T[]][] {
  return KINDS.map((kind): [Kind, T[]] => [kind, items.filter((item) => item.kind === kind)]).filter(
    ([, own]) => own.length > 0,
  );
}

/** As "customer Alpha Ltd (key 17)". */
export function titleOf({ type, name, key, members }: Finding): string {
  if (members) return `${type} ${name} and ${counted(members.length - 1, 'other')}`;
  return `${type} ${name}${name === key ? '' : ` (key ${key})`}`;
}

/** The outcome in a sentence or two. */
export function verdictOf({ findings, heldBack, asked, unasked }: Survey): string {
  const questions = counted(asked.length, 'question');
  const sentences = [
    findings.length > 0 && `${counted(findings.length, 'finding')} from ${questions}.`,
    findings.length === 0 && asked.length > 0 && `Nothing stands out, after ${questions}.`,
    asked.length + unasked === 0 &&
      'Nothing stands out, as nothing could be asked: no type has enough linked vertices to compare.',
    heldBack > 0 && `${counted(heldBack, 'less clear one is', 'less clear ones are')} not shown.`,
    unasked > 0 && `The budget had no room for ${counted(unasked, 'further question')}; raise it with --budget.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
