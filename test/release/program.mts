// Compiled and run against the installed package by scripts/check-install.sh.
import { createNetwork, type QueryRow, query } from 'oddpath';

const text = 'FIND OUTLIERS FROM customer JUDGED BY customer.product';
const edges = [
  { source: 'Ann', target: 'tea' },
  { source: 'Bo', target: 'tea' },
  { source: 'Cy', target: 'nails' },
];
const stored: QueryRow[] = await query({ network: 'shop', text });
const built = await query({
  network: createNetwork({ relations: [{ from: 'customer', to: 'product', edges }] }),
  text,
});
console.log(stored[0].name, built[0].name);

// @ts-expect-error: the options have types.
await query({ network: 'shop', text, threads: 'many' }).catch(() => {});
