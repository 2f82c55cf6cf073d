import { errorMessage } from '../../common/errors.js';

/** An error that Redis itself sent, as against a lost connection. */
export interface RedisRefusal {
  readonly trouble: string;
  readonly remedy: string;
  /** Whether only a change of settings can end it, so that waiting is of no use. */
  readonly isLasting: boolean;
}

const CREDENTIALS = /NOAUTH|WRONGPASS|^ERR .*(AUTH|password)/;
const LASTING: readonly [RegExp, string][] = [
  [CREDENTIALS, 'Give them in the address, or in ODDPATH_QUEUE_USER and ODDPATH_QUEUE_PASSWORD'],
  [/NOPERM|ACL failure|user executing the script/, "Give the user the ACL that oddpath's docs/scale.md states"],
  [/SELECT is not allowed|DB index/, 'Leave the database out of the address, or choose one that the server has'],
  [/CROSSSLOT|MOVED/, 'Name a node of the cluster itself, or a proxy that keeps keys with one hash tag together'],
  [/WRONGTYPE/, 'Remove the keys that start with {oddpath}:, which something else has written'],
  [/unknown command/i, 'Use Redis 6.2 or later, or Valkey, with scripts enabled'],
];
const PASSING: readonly [RegExp, string][] = [
  [/\bOOM\b/, 'Free some of its memory, or raise its maxmemory'],
  [/READONLY|MASTERDOWN/, 'Name the primary, not a replica'],
  [/MISCONF/, 'Mend its saving to disk, or turn that off'],
  [/CLUSTERDOWN|NOREPLICAS/, 'Start its missing nodes'],
  [/max number of clients/, 'Stop some workers, or raise its maxclients'],
];

/** Nothing if the error is not the server's own answer. */
export function refusalIn(failure: unknown, shown: string): RedisRefusal | undefined {
  // A cluster's client wraps the answers of its nodes.
  const error = (failure as { lastNodeError?: unknown } | undefined)?.lastNodeError ?? failure;
  const [, wrapped] = errorMessage(error).split('Last error: ReplyError: ');
  if (wrapped === undefined && (error as Error | undefined)?.name !== 'ReplyError') return undefined;
  // The arguments may hold a password, and the place in a script helps nobody.
  const words = (wrapped ?? errorMessage(error))
    .replace(/(, with args beginning| script: [\da-f]{40}).*/s, '')
    .replace(/\.$/, '');
  const known = [...LASTING, ...PASSING].find(([pattern]) => pattern.test(words));
  return {
    trouble: `Redis at ${shown} refused ${CREDENTIALS.test(words) ? 'the user or password' : 'a command'} (${words})`,
    remedy: known?.[1] ?? "Look into the server's log",
    isLasting: known !== undefined && LASTING.includes(known),
  };
}
