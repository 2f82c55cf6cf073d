import http, { type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { RunError } from '../../common/errors.js';
import { VERSION } from '../../common/package-files.js';

const MOST_REDIRECTS = 10;
const SILENCE_MS = 60_000;
const WORTH_RETRYING = [408, 429, 500, 502, 503, 504];

/** An answer that asking again will not change. */
export class Refusal extends RunError {
  constructor(
    message: string,
    readonly status = 0,
  ) {
    super(message);
  }
}

/** An address without any password or token in it. */
export function shownUrl(url: string | URL): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname;
}

function request(url: URL, headers: OutgoingHttpHeaders): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const options = { headers: { 'user-agent': `oddpath/${VERSION}`, ...headers }, timeout: SILENCE_MS, agent: false };
    const sent = (url.protocol === 'https:' ? https : http).get(url, options, resolve);
    sent.on('error', reject).on('timeout', () => sent.destroy(new Error('the server fell silent')));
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
    if (WORTH_RETRYING.includes(status)) throw new Error(answer);
    if (status >= 400 || !answered.location) throw new Refusal(answer, status);
    const next = new URL(answered.location, url);
    if (redirects === MOST_REDIRECTS) throw new Refusal(`${shownUrl(address)} redirects in a circle`);
    if (next.protocol !== 'https:' && next.protocol !== url.protocol)
      throw new Refusal(`${shownUrl(url)} redirects to ${next.protocol}, which is not safe`);
    url = next;
  }
}
