import { BlockList, isIP } from 'node:net';
import { InputError } from '../../common/errors.js';

/** The first of these variables that is set, in lower or upper case. */
function setting(env: NodeJS.ProcessEnv, ...names: string[]): { name: string; value: string } | undefined {
  const name = names.flatMap((lower) => [lower, lower.toUpperCase()]).find((spelling) => env[spelling]?.trim());
  return name === undefined ? undefined : { name, value: String(env[name]).trim() };
}

function isInRange(host: string, range: string): boolean {
  const longest = isIP(host) === 4 ? 32 : 128;
  const [start, bits = longest] = range.split('/');
  if (isIP(start) !== isIP(host) || !/^\d+$/.test(String(bits)) || Number(bits) > longest) return false;
  const [list, family] = [new BlockList(), longest === 32 ? ('ipv4' as const) : ('ipv6' as const)];
  list.addSubnet(start, Number(bits), family);
  return list.check(host, family);
}

/** An entry of NO_PROXY is `*`, a domain with all below it, an address or a range of them, perhaps with a port. */
function exempts(entry: string, url: URL): boolean {
  const [, name = entry, port] = /^\[(.*)\](?::(\d+))?$/.exec(entry) ?? /^([^:]*):(\d+)$/.exec(entry) ?? [];
  if (port !== undefined && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return name === '*' || (isIP(host) ? isInRange(host, name) : `.${host}`.endsWith(`.${name.replace(/^\*?\./, '')}`));
}

/** The proxy that the environment names for this address. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv = process.env): URL | undefined {
  const given = setting(env, url.protocol === 'https:' ? 'https_proxy' : 'http_proxy', 'all_proxy');
  const exempt =
    setting(env, 'no_proxy')
      ?.value.toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (!given || exempt.some((entry) => exempts(entry, url))) return undefined;
  const address = given.value.includes('://') ? given.value : `http://${given.value}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  // The value is not shown, since it may hold a password.
  throw new InputError(
    `${given.name} names no HTTP proxy. Write it as http://HOST:PORT, with any password percent-encoded. SOCKS is not supported.`,
  );
}
