import type { Refuse } from '../../common/errors.js';
import { parseBoolean, parseTimeSpan } from '../../common/typed-values.js';
import type { ComparedValue } from '../../graph/network/condition.js';
import type { Attribute } from '../../graph/network/network.js';
import type { Literal } from '../syntax/tree.js';

/** What a literal means beside an attribute of this kind. */
export function comparedValue({ name, kind }: Attribute, literal: Literal, refuse: Refuse): ComparedValue {
  if (kind === 'number')
    return typeof literal === 'number' ? literal : refuse(`${name} holds numbers, so write a number without quotes.`);
  if (kind === 'text')
    return typeof literal === 'string' ? literal : refuse(`${name} holds text, so write the value in quotes.`);
  // As beside text, the empty text stands for a missing value.
  if (literal === '') return literal;
  if (kind === 'boolean')
    return Number(parseBoolean(String(literal)) ?? refuse(`${name} holds booleans, so write TRUE or FALSE.`));
  return (
    (typeof literal === 'string' ? parseTimeSpan(literal) : undefined) ??
    refuse(
      `${name} holds dates, so write a date of the calendar in quotes, as "2024", "2024-03", "2024-03-05" or "2024-03-05T14:30:00Z".`,
    )
  );
}
