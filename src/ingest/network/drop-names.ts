import type { Network } from '../../graph/network/network.js';
import { withoutVertices } from '../../graph/network/subnetwork.js';
import { findRows } from '../../graph/network/text-column.js';
import type { Account } from '../account.js';

/** The network without the vertices that have exactly these names, such as NULL, and without their edges. */
export function dropNames(network: Network, names: readonly string[], account: Account): Network {
  if (names.length === 0) return network;
  const dropped = new Map<string, number[]>();
  for (const { name: type } of network.schema.types) {
    const vertices = [...findRows(network.vertices(type).names, names).values()].flat();
    if (vertices.length > 0) dropped.set(type, vertices);
    account.detail(`${type} vertices dropped by name`, vertices.length);
  }
  return withoutVertices(network, dropped);
}
