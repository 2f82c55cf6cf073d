import type { Network } from '../../graph/network/network.js';
import { eachText } from '../../graph/network/text-column.js';
import { stepsFrom } from '../../graph/paths/meta-path.js';
import { quote } from '../../query/syntax/quote.js';
import { printable } from '../output/printable.js';

const KEYWORDS =
  'FIND,OUTLIERS,OUTLIER MOTIFS,VIA,MOS,BOTTOM,FROM,IN,COMPARED TO,JUDGED BY,USING,NETOUT,PATHSIM,COSSIM,TOP,ALL,UNION,INTERSECT,EXCEPT,AS,WHERE,COUNT,AND,OR,NOT,TRUE,FALSE,EXPLAIN,ANALYZE'.split(
    ',',
  );
const MOST_NAMES = 200;
const WORD = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const OPEN_NAME = new RegExp(String.raw`(${WORD})\s*[{(]\s*(?:${STRING}\s*,\s*)*("(?:[^"\\]|\\.)*)$`, 'u');
const OPEN_STEP = new RegExp(
  String.raw`(${WORD})(?:\s*\{(?:${STRING}|[^"}])*\})?\.((?:\[[^\]]*(?:\]\.?)?)?[\p{L}\p{N}_]*)$`,
  'u',
);

/** As readline wants it: the choices, and the end of the line that each would replace. */
type Completion = [choices: string[], replaced: string];

function completeName(network: Network, type: string, typed: string): Completion {
  const choices = new Set<string>();
  const start = typed.slice(1).replace(/\\(.)/g, '$1');
  for (const name of eachText(network.vertices(type).names)) {
    if (name.startsWith(start)) choices.add(printable(quote(name)));
    // The bare start keeps readline from completing a prefix that only the listed names share.
    if (choices.size > MOST_NAMES) return [[typed, ...choices], typed];
  }
  return [[...choices].sort(), typed];
}

/** What can follow the start of a statement: a name inside quotes, a step after a dot, and else a keyword or type. */
export function complete(network: Network, text: string): Completion {
  const types = network.schema.types.map(({ name }) => name);
  const [, nameType, name] = OPEN_NAME.exec(text) ?? [];
  if (name)
    return types.includes(nameType.toLowerCase()) ? completeName(network, nameType.toLowerCase(), name) : [[], name];
  const [, from, step] = OPEN_STEP.exec(text) ?? [];
  if (from) {
    const known = types.includes(from.toLowerCase());
    const steps = known ? stepsFrom(network.schema, from.toLowerCase()).map((way) => way.text) : types;
    return [steps.filter((choice) => choice.startsWith(step)), step];
  }
  const word = /[\p{L}\p{N}_]*$/u.exec(text)?.[0] ?? '';
  const fitting = (choices: readonly string[]): string[] => choices.filter((choice) => choice.startsWith(word));
  const matches = fitting([...types, ...KEYWORDS]);
  return [matches.length > 0 ? matches : fitting(KEYWORDS.map((keyword) => keyword.toLowerCase())), word];
}
