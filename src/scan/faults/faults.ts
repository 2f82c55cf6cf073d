import { shellWord } from '../../common/shell-word.js';
import { counted, formatCount, percent } from '../../common/units.js';
import type { Network, Schema } from '../../graph/network/network.js';
import { type AccountSummary, type BadRecord, REPLACED_CHARACTERS } from '../../ingest/account.js';
import { findPlaceholders } from './placeholders.js';
import { findRepeats } from './repeats.js';

const MOST_PLACEHOLDERS = 12;

/** Something wrong with the data itself, rather than odd in what it describes. */
export interface Fault {
  readonly kind: 'placeholder' | 'repeated' | 'dangling' | 'empty' | 'bad';
  readonly text: string;
}

const are = (count: number, noun: string): string => counted(count, `${noun} is`, `${noun}s are`);

function placeholderFaults(network: Network): Fault[] {
  return findPlaceholders(network)
    .slice(0, MOST_PLACEHOLDERS)
    .map(({ type, name, relation, links }) => ({
      kind: 'placeholder',
      text: `The ${type} "${name}" looks like a placeholder, and has ${formatCount(links)} of the ${formatCount(relation.count)} links of ${relation.name} (${percent(links / relation.count)}). To leave it out, read the data with --drop-names${name.startsWith('-') ? '=' : ' '}${shellWord(name)}.`,
    }));
}

function repeatFaults(network: Network): Fault[] {
  return findRepeats(network).map(({ table, rows, repeats, hasTimes }) => ({
    kind: 'repeated',
    text: `${table}: ${formatCount(repeats)} of ${counted(rows, 'row')} (${percent(repeats / rows)}) ${repeats === 1 ? 'is' : 'are'} repeated, the same as an earlier row in every link${hasTimes ? ' and in time' : ''}. Repeats stay in the network.`,
  }));
}

function detailFault({ relations }: Schema, what: string, count: number): Fault[] {
  const [, relation, cause] = /^(.*): (empty keys|keys that point nowhere)$/.exec(what) ?? [];
  // The top of a hierarchy reports to no one.
  const isRoot = count === 1 && relations.some(({ name, source, target }) => name === relation && source === target);
  if (cause === 'empty keys' && isRoot) return [];
  if (cause === 'empty keys')
    return [
      {
        kind: 'empty',
        text: `${relation}: ${are(count, 'key')} empty, or a word such as NULL. Such links are left out.`,
      },
    ];
  if (cause)
    return [
      {
        kind: 'dangling',
        text: `${relation}: ${counted(count, 'key points', 'keys point')} nowhere, to what no row lists. Such links are left out.`,
      },
    ];
  return what === REPLACED_CHARACTERS ? [{ kind: 'bad', text: `${are(count, 'invalid character')} replaced.` }] : [];
}

function accountFaults(
  schema: Schema,
  { read, repeated, leftOut: { bad = 0 }, details }: AccountSummary,
  first?: BadRecord,
): Fault[] {
  const among = (count: number): string =>
    `${formatCount(count)} of ${counted(read, 'record')} ${count === 1 ? 'is' : 'are'}`;
  const where = first
    ? `The first: ${first.file}, line ${first.line}: ${first.cause}.`
    : "The network's folder lists them.";
  const faults: (Fault | false)[] = [
    repeated > 0 && { kind: 'repeated', text: `${among(repeated)} repeated, and read once.` },
    ...Object.entries(details).flatMap(([what, count]) => detailFault(schema, what, count)),
    bad > 0 && { kind: 'bad', text: `${among(bad)} bad, and left out. ${where}` },
  ];
  return faults.filter((fault) => fault !== false);
}

/** From the network, and from the account of how it was read. A dump's records have keys, so its account has its repeats. */
export function findFaults(network: Network, account?: AccountSummary, firstBad?: BadRecord): Fault[] {
  const mayBeKeyless = !account || account.tables !== undefined || account.schema !== undefined;
  return [
    ...placeholderFaults(network),
    ...(mayBeKeyless ? repeatFaults(network) : []),
    ...(account ? accountFaults(network.schema, account, firstBad) : []),
  ];
}
