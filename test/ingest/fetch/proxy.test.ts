import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { expect, it } from 'vitest';
import { proxyFor } from '../../../src/ingest/fetch/proxy.js';
import { localhostCertificate } from '../../support/certificate.js';
import { listening, sourceFolder, useProxies } from '../../support/downloads.js';
import { scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';

const scratch = scratchFolders();
const LOGIN = `Basic ${btoa('me:p@ss-77')}`;
const direct = (_, response) => response.end('from the server');

/** Answers plain requests itself, and tunnels only to this port on loopback. */
async function startProxy(port) {
  const asked = [];
  const admits = ({ url, headers }) => asked.push(url) && headers['proxy-authorization'] === LOGIN;
  const proxy = createServer((request, response) =>
    response.writeHead(admits(request) ? 200 : 407).end('from the proxy'),
  );
  proxy.on('connect', (request, socket) => {
    if (!admits(request)) return socket.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n');
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    const server = connect(port, '127.0.0.1');
    for (const end of [socket.pipe(server), server.pipe(socket)]) end.on('error', () => {});
  });
  return { asked, host: `127.0.0.1:${await listening(proxy)}` };
}

it('goes through HTTP_PROXY, unless NO_PROXY names the host', async () => {
  const url = `http://127.0.0.1:${await listening(createServer(direct))}/dump.csv`;
  const { asked, host } = await startProxy();
  const { state, content } = sourceFolder(scratch, { url });
  for (const [NO_PROXY, expected] of [
    ['other.example', 'from the proxy'],
    ['127.0.0.0/8', 'from the server'],
  ]) {
    useProxies({ HTTP_PROXY: `me:p%40ss-77@${host}`, NO_PROXY });
    await state();
    expect(String(content())).toBe(expected);
  }
  expect(asked).toEqual([url]);
});

it.each(['http', 'https'])('names the proxy that refuses %s, and hides its password', async (scheme) => {
  const port = await listening(createServer(direct));
  const { host } = await startProxy(port);
  useProxies({ [`${scheme}_proxy`]: `http://me:wrong-77@${host}` });
  const failure = await sourceFolder(scratch, { url: `${scheme}://127.0.0.1:${port}/dump.csv` }).failure();
  expect(failure).toContain(`The proxy http://${host} answers 407`);
  expect(failure).not.toContain('wrong-77');
});

it('tunnels through HTTPS_PROXY, and still checks the certificate', needs('openssl'), async () => {
  const { key, cert } = localhostCertificate(scratch());
  const port = await listening(createSecureServer({ key: readFileSync(key), cert: readFileSync(cert) }, direct));
  const { asked, host } = await startProxy(port);
  useProxies({ HTTPS_PROXY: `http://me:p%40ss-77@${host}` });
  const { oddpath, content, failure } = sourceFolder(scratch, { url: `https://localhost:${port}/dump.csv` });
  expect(await failure()).toMatch(/self.signed certificate, through the proxy/);
  await oddpath.start(['fetch', 'dump'], { env: { NODE_EXTRA_CA_CERTS: cert } }).ended;
  expect(String(content())).toBe('from the server');
  expect(asked).toEqual([`localhost:${port}`, `localhost:${port}`]);
});

it.each([
  ['*', 'https://data.example', true],
  ['a.example, DATA.example', 'https://files.data.example', true],
  ['.data.example', 'https://data.example', true],
  ['ta.example', 'https://data.example', false],
  ['data.example:443', 'https://data.example', true],
  ['data.example:8443', 'https://data.example', false],
  ['::1', 'https://[::1]:8443', true],
  ['127.0.0.0/31', 'https://127.0.0.2', false],
])('reads NO_PROXY=%s for %s', (NO_PROXY, address, isDirect) => {
  expect(proxyFor(new URL(address), { ALL_PROXY: 'proxy.example:3128', NO_PROXY }) === undefined).toBe(isDirect);
});

it('refuses a proxy of another kind', () => {
  expect(() => proxyFor(new URL('https://data.example'), { https_proxy: 'socks5://proxy.example' })).toThrow(
    /https_proxy names no HTTP proxy/,
  );
});
