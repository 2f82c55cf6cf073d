// These packages are mostly tables, which a UTF-8 file never needs. They load on their first use.
import { createRequire } from 'node:module';
import type * as Chardet from 'chardet';
import type Iconv from 'iconv-lite';

const load = createRequire(import.meta.url);

export const iconv = (): typeof Iconv => load('iconv-lite');
export const chardet = (): typeof Chardet => load('chardet');
