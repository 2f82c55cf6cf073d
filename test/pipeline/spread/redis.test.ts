import { expect, it } from 'vitest';
import { parseAddress } from '../../../src/pipeline/spread/redis.js';

it('takes credentials and TLS from the address or the environment, and has no default host', () => {
  expect(parseAddress('rediss://me:p%40ss@[::1]:7000/2', {})).toMatchObject({
    shown: 'rediss://[::1]:7000/2',
    options: { host: '::1', port: 7000, db: 2, username: 'me', password: 'p@ss', tls: {} },
  });
  const env = { ODDPATH_QUEUE_USER: 'me', ODDPATH_QUEUE_TLS: '1' };
  expect(parseAddress('redis://queue.example', env).options).toMatchObject({ username: 'me', tls: {} });
  for (const text of ['redis://', 'queue.example:6379', 'http://queue.example'])
    expect(() => parseAddress(text, {})).toThrow(/redis:\/\/HOST:PORT/);
});
