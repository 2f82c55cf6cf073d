import http, { type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { errorMessage, RunError } from '../../common/errors.js';
import { VERSION } from '../../common/package-files.js';
import { proxyFor } from './proxy.js';

const MOST_REDIRECTS = 10;
const SILENCE_MS = 60_000;
const WORTH_RETRYING = [408, 429, 500, 502, 503, 504];

/** An answer that asking again will not change. */
export class Refusal extends RunError {
  constructor(
    message: string,
    readonly remedy = 'Check the list of sources, or download it yourself',
  ) {
    super(message);
  }
}

export class WebPage extends Refusal {
  constructor(url: string) {
    super(
      `${shownUrl(url)} gives a web page, not the file`,
      'That may be a login or a check for robots: download it in a browser',
    );
  }
}

/** An answer that is worth asking again, after the pause that the server asks for. */
export class Busy extends Error {
  readonly seconds: number;

  constructor(message: string, { 'retry-after': after = '', date = '' }: IncomingHttpHeaders) {
    super(message);
    // A date is measured by the server's own clock.
    const seconds = /^\d+$/.test(after) ? Number(after) : (Date.parse(after) - (Date.parse(date) || Date.now())) / 1000;
    this.seconds = Math.max(0, seconds || 0);
  }
}

/** An address without any password or token in it. */
export function shownUrl(url: string | URL): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

function proxyFailure(proxy: URL, url: URL, status: number): Error {
  const answer = `The proxy ${proxy.origin} answers ${status} ${http.STATUS_CODES[status] ?? ''} for ${url.host}`;
  if (WORTH_RETRYING.includes(status)) return new Error(answer);
  return new Refusal(
    answer,
    status === 407
      ? 'Name it as http://USER:PASSWORD@HOST:PORT, or download the file yourself'
      : 'Have it allow that host, or download the file yourself',
  );
}

function request(url: URL, headers: OutgoingHttpHeaders): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const [proxy, isSecure] = [proxyFor(url), url.protocol === 'https:'];
    // The request's own timeout starts only once a proxy has opened the way.
    const opening = new AbortController();
    const timer = setTimeout(() => opening.abort(), SILENCE_MS).unref();
    const options = {
      headers: { 'user-agent': `oddpath/${VERSION}`, 'accept-encoding': 'identity', ...headers },
      agent: proxy ? new (isSecure ? HttpsProxyAgent : HttpProxyAgent)(proxy, { signal: opening.signal }) : false,
      timeout: SILENCE_MS,
    };
    const sent = (isSecure ? https : http).get(url, options, (response) => {
      clearTimeout(timer);
      if (!proxy || response.statusCode !== 407) return resolve(response);
      response.destroy();
      reject(proxyFailure(proxy, url, 407));
    });
    sent.on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
      if (!proxy || statusCode === 200) return;
      reject(proxyFailure(proxy, url, statusCode));
      sent.destroy();
    });
    sent.on('timeout', () => sent.destroy(new Error('the server fell silent')));
    sent.on('error', (error) => {
      clearTimeout(timer);
      const words = opening.signal.aborted ? 'no answer' : errorMessage(error) || 'no connection';
      reject(new Error(proxy ? `${words}, through the proxy ${proxy.origin}` : words));
    });
  });
}

/** Follows redirects. Unlike `fetch`, it never unpacks a .gz on the way, which would spoil ranges and checksums. */
export async function get(address: string, headers: OutgoingHttpHeaders = {}): Promise<IncomingMessage> {
  for (let url = new URL(address), redirects = 0; ; redirects++) {
    const response = await request(url, headers);
    const { statusCode: status = 0, statusMessage, headers: answered } = response;
    if ([200, 206, 304, 416].includes(status)) return response;
    response.destroy();
    const answer = `${shownUrl(url)} answers ${status} ${statusMessage}`;
    if (WORTH_RETRYING.includes(status)) throw new Busy(answer, answered);
    if (status === 401 || status === 403) throw new Refusal(answer, 'It may need a login: download it in a browser');
    if (status >= 400 || !answered.location) throw new Refusal(answer);
    const next = new URL(answered.location, url);
    if (redirects === MOST_REDIRECTS) throw new Refusal(`${shownUrl(address)} redirects in a circle`);
    if (next.protocol !== 'https:' && next.protocol !== url.protocol)
      throw new Refusal(`${shownUrl(url)} redirects to ${next.protocol}, which is not safe`);
    url = next;
  }
}
