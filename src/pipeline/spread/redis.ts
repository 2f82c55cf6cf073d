import { readFileSync } from 'node:fs';
import type { RedisOptions } from 'ioredis';
import { errorCode, errorMessage, InputError, RunError } from '../../common/errors.js';

export const QUEUE_NAME = 'oddpath';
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
  const options = {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port,
    db: Number(url.pathname.slice(1)),
    username: decoded(url.username) ?? (env.ODDPATH_QUEUE_USER || undefined),
    password: decoded(url.password) ?? (env.ODDPATH_QUEUE_PASSWORD || undefined),
    tls: isTls ? { ca: env.ODDPATH_QUEUE_CA ? readFileSync(env.ODDPATH_QUEUE_CA) : undefined } : undefined,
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

/** Later connections retry for ever, so a wrong address or password is caught here. */
export async function assertReachable({ shown, options }: RedisAddress): Promise<void> {
  const { Redis } = await optional(import('ioredis'));
  const probe = new Redis({
    ...options,
    lazyConnect: true,
    retryStrategy: () => null,
    commandTimeout: CONNECT_MS,
    disconnectTimeout: 0,
  });
  let cause: unknown;
  probe.on('error', (error) => {
    cause ??= error;
  });
  try {
    await probe.connect();
    await probe.ping();
  } catch (error) {
    cause ??= error;
  } finally {
    probe.disconnect();
  }
  if (cause === undefined) return;
  const reason = (errorCode(cause) ?? errorMessage(cause)).replace(/\.$/, '');
  throw new InputError(
    /AUTH|WRONGPASS/.test(reason)
      ? `Redis at ${shown} refused the user or password (${reason}). Give them in the address, or in ODDPATH_QUEUE_USER and ODDPATH_QUEUE_PASSWORD.`
      : `Cannot reach Redis at ${shown} (${reason}). Check that it runs there, and whether it needs TLS.`,
  );
}

export function loadBullMq(): Promise<typeof import('bullmq')> {
  return optional(import('bullmq'));
}
