// The one rule by which a value of any format becomes a key. Text is trimmed and composed. A number keeps every digit,
// but no zeros at the end of its fraction. Bytes are hexadecimal. A struct is its fields, in order of their names.

import { isUtf8 } from 'node:buffer';
import { normalized } from '../../text/slice.js';
import { Decimal, FineTime } from '../column.js';

/** How MongoDB's exports wrap a value. */
const WRAPPER = /^\$(oid|uuid|date|number(Int|Long|Double|Decimal))$/;

export function unwrapped(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const [entry, ...others] = Object.entries(value);
  if (!entry || others.length > 0 || !WRAPPER.test(entry[0])) return value;
  const inner = unwrapped(entry[1]);
  if (entry[0] === '$date') return new Date(inner instanceof Decimal ? Number(inner.text) : (inner as string | number));
  return entry[0].startsWith('$number') && /^-?\d+(\.\d+)?$/.test(String(inner)) ? new Decimal(String(inner)) : inner;
}

export function decimalOf(units: bigint, scale: number): Decimal {
  if (scale <= 0) return new Decimal(String(units * 10n ** BigInt(-scale)));
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  return new Decimal(`${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}

export function hexOf(bytes: Uint8Array): string {
  return bytes.length === 0 ? '' : `0x${Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex')}`;
}

/** Whether bytes are UTF-8 without control characters, but for tabs and line breaks. */
export function isReadable(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] < 0x20 && bytes[at] !== 9 && bytes[at] !== 10 && bytes[at] !== 13) return false;
  return isUtf8(bytes);
}

export function millisecondsOf({ ticks, digits }: FineTime): number {
  const unit = 10n ** BigInt(digits - 3);
  return Number(ticks / unit - (ticks % unit < 0n ? 1n : 0n));
}

function fineTimeKey(time: FineTime): string {
  const milliseconds = millisecondsOf(time);
  const rest = time.ticks - BigInt(milliseconds) * 10n ** BigInt(time.digits - 3);
  const finer = String(rest)
    .padStart(time.digits - 3, '0')
    .replace(/0+$/, '');
  // Databases write "infinity" as a time beyond every date.
  return keyOf(new Date(milliseconds)).replace('Z', `${finer}Z`) || String(time.ticks);
}

/** Quoted where it could be mistaken for the signs around it. */
function part(key: string, isNested = false): string {
  return isNested || /^[\p{L}\p{N}_.@-]+$/u.test(key) ? key : JSON.stringify(key);
}

function innerKey(wrapped: unknown): string {
  const value = unwrapped(wrapped);
  // Trimming could make two values one, and no sample has shown what these bytes are.
  const key = keyOf(value, value instanceof Uint8Array && (value[0] <= 0x20 || value[value.length - 1] <= 0x20));
  return part(key, typeof value === 'object' && !(value instanceof Uint8Array) && /^[[{]/.test(key));
}

/** The empty text stands for no value. */
export function keyOf(value: unknown, asBytes = false): string {
  if (typeof value === 'string') return /[^ -~]/.test(value) ? normalized(value) : value.trim();
  if (value === null || value === undefined) return '';
  if (typeof value === 'number' && Math.abs(value) >= 1e21 && Number.isFinite(value))
    return value.toLocaleString('en', { useGrouping: false });
  if (typeof value !== 'object') return String(value);
  if (value instanceof Decimal) return value.text.includes('.') ? value.text.replace(/\.?0*$/, '') : value.text;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString();
  if (value instanceof FineTime) return fineTimeKey(value);
  if (value instanceof Uint8Array)
    return !asBytes && isReadable(value) ? keyOf(Buffer.from(value).toString()) : hexOf(value);
  if (Array.isArray(value)) return value.length > 0 ? `[${value.map(innerKey).join(', ')}]` : '';
  const inner = unwrapped(value);
  if (inner !== value) return keyOf(inner);
  const fields = Object.entries(value).filter(([, field]) => field !== null && field !== undefined);
  const written = fields
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, field]) => `${part(name)}: ${innerKey(field)}`);
  return written.length > 0 ? `{${written.join(', ')}}` : '';
}
