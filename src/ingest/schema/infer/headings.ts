// What the words of a heading suggest. They are English; in other languages the values alone decide.

import pluralize from 'pluralize';
import { identifier } from '../../network/network-builder.js';

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

const ID_WORDS = wordSet('id ids key no nr code ref fk pk sk uuid guid number num');
const MEASURES =
  wordSet(`amount qty quantity count cnt price cost total sum weight rating score value size length width height duration
  age year month week day hour minute second ms byte unit stock level rank position percent pct rate discount tax fee freight balance
  salary point star vote line seq sequence priority lat latitude lon lng longitude revenue profit distance grade`);
const PEOPLE = wordSet('user employee staff person member account customer client author agent');
const THINGS =
  wordSet(`item product article sku order paper movie film book block event host device store shop merchant vendor seller supplier node
  vertex page post tag session card ip site terminal branch song track artist course student patient doctor`);
const SUPERIORS = wordSet('parent manager boss supervisor report mentor superior referrer referred');
const PERSON_ROLES = wordSet(
  'by rep manager owner assignee approver creator buyer seller sender receiver recipient payer payee follower followee followed friend',
);
/** The two ends of a link among vertices of one type. */
const ENDS =
  wordSet(`from to source target src dst dest destination origin orig sender receiver recipient payer payee caller callee follower followee
  followed citing cited a b u v 1 2`);
const LINK_WORDS = wordSet('line item detail link map mapping xref junction bridge');
const TIME_WORDS = wordSet('time timestamp ts date datetime at when created day period');
const LIFE_WORDS = wordSet(
  'hire hired join joined signup registered registration since founded opened released release',
);
const UNCOUNTED = wordSet('data media');

/** In lower case and in the singular. `shipVia`, `ship_via` and `Ship Via` are the same two. */
export function wordsIn(heading: string): string[] {
  const words =
    heading
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
  return words.map(singular);
}

function singular(word: string): string {
  return word.length < 3 || UNCOUNTED.has(word) ? word : pluralize.singular(word);
}

/** A name fit for a type or a relation. */
export function wordFrom(text: string, fallback: string): string {
  return /[\p{L}\p{N}]/u.test(text) ? identifier(text.replace(/^[^\p{L}\p{N}]+/u, '').slice(0, 30)) : fallback;
}

export function typeOfTable(name: string): string {
  return wordFrom(name.toLowerCase().replace(/\p{L}+$/u, singular), 'row');
}

/** The words without those that only say "id", and whether there were any. */
export function stemOfHeading(heading: string): { words: string[]; isId: boolean } {
  const all = wordsIn(heading);
  const words = all.filter((word) => !ID_WORDS.has(word));
  if (words.length < all.length) return { words, isId: true };
  // As in customerid or o_custkey, but not in paid or valid.
  const [, stem] =
    /^(.{3,})(?<!va[l]|hybr|liqu|prepa|unpa|andro|hum|rap|sol|mon|tur|hoc)(?:id|key)$/.exec(all.at(-1) ?? '') ?? [];
  return stem ? { words: [...all.slice(0, -1), singular(stem)], isId: true } : { words, isId: false };
}

const anyOf =
  (words: ReadonlySet<string>) =>
  (heading: string): boolean =>
    wordsIn(heading).some((word) => words.has(word));

/** `num_orders` and `line_number` count something; `order_number` and `price_list_id` do not. */
export function isMeasure(heading: string): boolean {
  const words = wordsIn(heading);
  if (words.length > 1 && /^(n|num|number|no)$/.test(words[0])) return true;
  return !/(id|key|code|fk)$/.test(words.at(-1) ?? '') && words.some((word) => MEASURES.has(word));
}

export const suggestsSuperior = anyOf(SUPERIORS);
export const suggestsPerson = anyOf(PERSON_ROLES);
export const suggestsTime = anyOf(TIME_WORDS);
export const suggestsLifeDate = anyOf(LIFE_WORDS);
export const suggestsLinkTable = anyOf(LINK_WORDS);
export const suggestsBirth = (heading: string): boolean => /birth|born|\bdob\b/i.test(heading);
export const isPeople = (type: string): boolean => PEOPLE.has(wordsIn(type).at(-1) ?? '');

/** Whether it says of what it holds the ids, as `user_id` does. */
export const namesKnownKind = anyOf(new Set([...PEOPLE, ...THINGS]));

export function namesEntity(heading: string): boolean {
  const { words, isId } = stemOfHeading(heading);
  return (
    isId ||
    words.some(
      (word) => PEOPLE.has(word) || THINGS.has(word) || PERSON_ROLES.has(word) || (ENDS.has(word) && word.length > 1),
    )
  );
}

/** What is left of a heading without the words for an end, if it has one: `account` of `from_account`. */
export function withoutEndWords(heading: string): string | undefined {
  const { words } = stemOfHeading(heading);
  return words.some((word) => ENDS.has(word)) ? words.filter((word) => !ENDS.has(word)).join('_') : undefined;
}

/** As `cust` and `dept` are. */
function abbreviates(short: string, word: string): boolean {
  return (
    short.length >= 3 &&
    short.length < word.length &&
    short.slice(0, 2) === word.slice(0, 2) &&
    new RegExp([...short].join('.*')).test(word)
  );
}

/** How well a heading names a table: 3 for the name itself, 2 with a role or abbreviated, 1 for a faint likeness. */
export function likeness(heading: string, table: string): 0 | 1 | 2 | 3 {
  const { words, isId } = stemOfHeading(heading);
  const name = wordsIn(table).filter((word) => !/^(dim|fact|tbl|dbo|public|stg|raw)$/.test(word));
  const [own, whole, last] = [words.join(''), name.join(''), name.at(-1) ?? ''];
  if (own === '' || whole === '') return 0;
  if (own === whole) return 3;
  const hasIt = words.includes(whole) || own.endsWith(whole) || words.at(-1) === last;
  if (hasIt || words.some((word) => abbreviates(word, whole)))
    return isId || (hasIt && withoutEndWords(heading) !== undefined) ? 2 : 1;
  return 0;
}
