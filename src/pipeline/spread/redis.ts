import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import type { Cluster, Redis, RedisOptions } from 'ioredis';
import { errorCode, errorMessage, InputError, RunError } from '../../common/errors.js';
import { refusalIn } from './redis-refusal.js';

export const QUEUE_NAME = 'oddpath';
/**
 * The braces put all keys in one slot of a cluster. The check of the version needs INFO, which many servers withhold,
 * and it prints warnings past the log. They are about losing keys, which a submitter mends.
 */
export const QUEUE_OPTIONS = { prefix: '{oddpath}', skipVersionCheck: true };
const USUAL_PORT = 6379;
const CONNECT_MS = 5000;
const RETRY_MS = 500;

export interface RedisAddress {
  /** Holds no credentials, so it is the only form that may be shown. */
  readonly shown: string;
  readonly options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls' | 'connectTimeout'> & {
    retryStrategy(): number;
  };
}

function decoded(part: string): string | undefined {
  try {
    return decodeURIComponent(part) || undefined;
  } catch {
    return part;
  }
}

export function parseAddress(text: string, env: NodeJS.ProcessEnv = process.env): RedisAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (
    !url ||
    !/^rediss?:$/.test(url.protocol) ||
    url.hostname === '' ||
    !/^\/?\d*$/.test(url.pathname) ||
    url.search ||
    url.hash
  ) {
    throw new InputError(
      '--queue: write the address as redis://HOST:PORT, or with rediss:// for TLS. A password in it must be percent-encoded.',
    );
  }
  const port = Number(url.port || USUAL_PORT);
  const isTls = url.protocol === 'rediss:' || /^(1|true)$/i.test(env.ODDPATH_QUEUE_TLS ?? '');
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const authority = isTls && env.ODDPATH_QUEUE_CA ? readFileSync(env.ODDPATH_QUEUE_CA) : undefined;
  const options = {
    host,
    port,
    db: Number(url.pathname.slice(1)),
    username: decoded(url.username) ?? (env.ODDPATH_QUEUE_USER || undefined),
    password: decoded(url.password) ?? (env.ODDPATH_QUEUE_PASSWORD || undefined),
    // Node sends no server name by itself, and hosted services route by it.
    tls: isTls ? { ca: authority, servername: isIP(host) ? undefined : host } : undefined,
    connectTimeout: CONNECT_MS,
    retryStrategy: () => RETRY_MS,
  };
  return { shown: `${isTls ? 'rediss' : 'redis'}://${url.hostname}:${port}${url.pathname}`, options };
}

async function optional<T>(loading: Promise<T>): Promise<T> {
  try {
    return await loading;
  } catch (error) {
    if (errorCode(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new RunError(
      'A queue needs the optional packages bullmq and ioredis. Install oddpath without --omit=optional.',
    );
  }
}

/** A server that has answered. */
export interface RedisServer extends RedisAddress {
  readonly isCluster: boolean;
}

export type RedisClient = Redis | Cluster;

/** These would send commands that a narrow ACL forbids. */
const PLAIN_START = { enableReadyCheck: false, disableClientInfo: true };

function unreachable({ shown }: RedisAddress, cause: unknown): InputError {
  const refusal = refusalIn(cause, shown);
  if (refusal) return new InputError(`${refusal.trouble}. ${refusal.remedy}.`);
  const reason = (errorCode(cause) ?? errorMessage(cause)).replace(/\.$/, '');
  const remedy = /ALTNAME/.test(reason)
    ? 'Use the host name that its certificate gives'
    : /CERT|SIGNATURE/.test(reason)
      ? "Check its certificate, and name a private authority's in ODDPATH_QUEUE_CA"
      : 'Check that it runs there, and whether it needs TLS';
  return new InputError(`Cannot reach Redis at ${shown} (${reason}). ${remedy}.`);
}

/** Later connections retry for ever, so a wrong address or password is caught here. */
export async function assertReachable(address: RedisAddress): Promise<RedisServer> {
  const { Redis } = await optional(import('ioredis'));
  const probe = new Redis({
    ...address.options,
    ...PLAIN_START,
    lazyConnect: true,
    retryStrategy: () => null,
    commandTimeout: CONNECT_MS,
    disconnectTimeout: 0,
  });
  let cause: unknown;
  let isCluster = false;
  probe.on('error', (error) => {
    cause ??= error;
  });
  try {
    await probe.connect();
    await probe.ping();
    // No ACL can forbid HELLO. Servers that lack it are taken for single ones.
    const greeting = await probe.call('HELLO').catch(() => []);
    isCluster = Object.values(greeting as object).includes('cluster');
    if (isCluster) await probe.cluster('SLOTS');
  } catch (error) {
    cause ??= error;
  } finally {
    probe.disconnect();
  }
  if (cause !== undefined) throw unreachable(address, cause);
  return { ...address, isCluster };
}

/** A client that connects again for as long as it is open. With `null`, its commands wait for that. */
export async function connect(server: RedisServer, maxRetriesPerRequest: number | null): Promise<RedisClient> {
  const { Cluster, Redis } = await optional(import('ioredis'));
  const { host, port, retryStrategy, ...rest } = server.options;
  const shared = { ...rest, ...PLAIN_START, maxRetriesPerRequest, disconnectTimeout: 0 };
  if (!server.isCluster) return new Redis({ ...shared, host, port, retryStrategy });
  return new Cluster([{ host, port }], {
    redisOptions: shared,
    enableReadyCheck: false,
    clusterRetryStrategy: retryStrategy,
    slotsRefreshTimeout: CONNECT_MS,
    // The name stays a name, so that each of its addresses is tried.
    dnsLookup: (name, done) => done(null, name),
  });
}

export function loadBullMq(): Promise<typeof import('bullmq')> {
  return optional(import('bullmq'));
}
