import type { Span } from '../../common/source-text.js';
import { parseTimeSpan, type TimeSpan } from '../../common/typed-values.js';
import { parseQuantity } from './parse-condition.js';
import { parseCount, parseFeatures, parseMeasure } from './parse-judgement.js';
import { parseSet } from './parse-set.js';
import { isKeyword, type Tokens } from './tokens.js';
import { aliasOf, type GroupsSyntax, type Mode, type PeriodSyntax, type ShownSyntax, type Statement } from './tree.js';

const MOST_DAYS = 1_000_000;

/** What follows FOR. */
export function parseGroups(tokens: Tokens): GroupsSyntax {
  tokens.expect('EACH');
  const set = parseSet(tokens);
  const alias = tokens.accept('AS') ? tokens.take('word', 'a short name for the group') : aliasOf(set);
  return alias
    ? { set, alias }
    : tokens.refuse(
        set,
        'Give the group a name to start paths with, as in FOR EACH author AS g FIND OUTLIERS FROM g.paper.',
      );
}

function parseDate(tokens: Tokens): TimeSpan {
  const token = tokens.take('string', 'a date in quotes, as "2016-01-01"');
  return (
    parseTimeSpan(token.text) ??
    tokens.refuse(token, 'Write a date of the calendar, as "2024", "2024-03", "2024-03-05" or "2024-03-05T14:30:00Z".')
  );
}

function parsePeriod(tokens: Tokens): PeriodSyntax | undefined {
  const { start } = tokens.current;
  if (!tokens.accept('DURING')) return undefined;
  if (tokens.accept('LAST')) {
    const token = tokens.take('number', 'a number of days, as in LAST 30 DAYS');
    const days = Number(token.text);
    if (!Number.isInteger(days) || days < 1 || days > MOST_DAYS)
      tokens.refuse(token, 'LAST takes a whole number of days, from 1 to 1,000,000.');
    if (!tokens.acceptAny(['DAYS', 'DAY'])) tokens.fail(undefined, ' Give the length in days, as in LAST 30 DAYS.');
    return { days, start, end: tokens.previous.end };
  }
  const first = parseDate(tokens);
  const last = tokens.accept('TO') ? parseDate(tokens) : first;
  const span = { start, end: tokens.previous.end };
  if (last.to <= first.from) tokens.refuse(span, 'This period ends before it starts. Write the earlier date first.');
  return { ...span, from: first.from, to: last.to };
}

/** What follows COMPARED TO, if that is OWN PAST. */
function parseOwnPast(tokens: Tokens): Span | undefined {
  const { start } = tokens.current;
  if (!tokens.acceptBefore('OWN', (next) => isKeyword(next, 'PAST'))) return undefined;
  return { start, end: tokens.advance().end };
}

function parseShown(tokens: Tokens): ShownSyntax {
  const { current } = tokens;
  if (isKeyword(current, 'TOP') && (tokens.peek().kind === 'number' || isKeyword(tokens.peek(), 'ALL')))
    tokens.refuse(current, 'SHOW needs an attribute or a count, as in SHOW year, COUNT(paper.author).');
  const quantity = parseQuantity(tokens, parseSet);
  return { ...quantity, title: tokens.accept('AS') ? tokens.take('word', 'a name for the column') : undefined };
}

/** What follows FIND OUTLIERS. */
export function parseOutlierStatement(tokens: Tokens, mode: Mode, start: number, groups?: GroupsSyntax): Statement {
  if (!tokens.acceptAny(['FROM', 'IN'])) tokens.fail();
  const candidates = parseSet(tokens);
  const period = parsePeriod(tokens);
  const compared = tokens.accept('COMPARED');
  if (compared) tokens.expect('TO');
  const ownPast = compared ? parseOwnPast(tokens) : undefined;
  const reference = compared && !ownPast ? parseSet(tokens) : undefined;
  const features = parseFeatures(tokens);
  if (ownPast && !period)
    tokens.refuse(
      ownPast,
      'The past is the time before a period. Write one before COMPARED TO, as DURING LAST 30 DAYS.',
    );
  const measure = parseMeasure(tokens, 'NETOUT');
  if (ownPast && measure === 'lockstep')
    tokens.refuse(
      tokens.previous,
      'LOCKSTEP compares a vertex with others, not with its OWN PAST. Use CONTRAST for a change of mix, or VOLUME for growth.',
    );
  const shown = tokens.accept('SHOW') ? tokens.list(',', () => parseShown(tokens)) : undefined;
  const keyword = tokens.acceptAny(['TOP']);
  const top = parseCount(tokens, keyword);
  const overall = keyword !== undefined && tokens.accept('OVERALL');
  if (overall && !groups)
    tokens.refuse(
      tokens.previous,
      'OVERALL ranks across groups. Leave it out, or start the statement with FOR EACH set AS g.',
    );
  return {
    mode,
    groups,
    candidates,
    period,
    reference,
    ownPast,
    features,
    measure,
    shown,
    top,
    overall,
    start,
    end: tokens.previous.end,
  };
}
