import type { Reporter } from '../../common/reporter.js';
import { counted } from '../../common/units.js';
import type { Network } from '../../graph/network/network.js';
import { withoutVertices } from '../../graph/network/subnetwork.js';
import { textReader } from '../../graph/network/text-column.js';
import type { Account } from '../account.js';
import { excerpt } from '../text/slice.js';
import { isMissing } from '../text/values/spelling.js';

/** By type, the vertices that a foreign key names and no table lists. */
export type Dangling = ReadonlyMap<string, readonly number[]>;

/** The network without them and their edges, which are counted for each relation. A key such as NULL counts as empty. */
export function dropDangling(network: Network, dangling: Dangling, account: Account, reporter: Reporter): Network {
  if (dangling.size === 0) return network;
  const keysOf = (type: string): Map<number, string> => {
    const read = textReader(network.vertices(type).keys);
    return new Map(dangling.get(type)?.map((vertex) => [vertex, read(vertex)]));
  };
  for (const { name, source, target } of network.schema.relations) {
    if (!dangling.has(source) && !dangling.has(target)) continue;
    const [{ sources, targets }, from, to] = [network.edges(name), keysOf(source), keysOf(target)];
    let [empty, lost] = [0, 0];
    let example = '';
    for (let edge = 0; edge < sources.length; edge++) {
      const key = from.get(sources[edge]) ?? to.get(targets[edge]);
      if (key === undefined) continue;
      if (isMissing(key)) empty++;
      else if (lost++ === 0) example = `${from.has(sources[edge]) ? source : target} ${excerpt(key)}`;
    }
    account.detail(`${name}: empty keys`, empty);
    account.detail(`${name}: keys that point nowhere`, lost);
    if (lost > 0) reporter.warn(`${name}: left out ${counted(lost, 'link')} to what no row lists, such as ${example}.`);
  }
  return withoutVertices(network, dangling);
}
