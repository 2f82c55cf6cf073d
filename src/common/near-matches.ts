import { distance } from 'fastest-levenshtein';

const MOST_MATCHES = 5;
const LONGEST_COMPARED = 200;
const NON_ASCII = /[^ -~]/;
// Letters whose stroke or ligature Unicode does not decompose.
const PLAIN_LETTERS: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe' };

/** The text without case and accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (!NON_ASCII.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[øłđıßæœ]/g, (letter) => PLAIN_LETTERS[letter]);
}

/** The choices that are a few edits away from `wanted` or contain it, nearest first. */
function nearMatches(wanted: string, choices: Iterable<string>): string[] {
  const target = fold(wanted).slice(0, LONGEST_COMPARED);
  const limit = Math.max(target.length > 3 ? 2 : 1, Math.floor(target.length / 4));
  const best: { choice: string; edits: number }[] = [];
  for (const choice of choices) {
    const folded = fold(choice);
    let edits = Math.abs(folded.length - target.length) <= limit ? distance(target, folded) : Infinity;
    if (edits > limit) edits = target.length >= 3 && folded.includes(target) ? limit + 1 : Infinity;
    if (edits >= (best[MOST_MATCHES - 1]?.edits ?? Infinity) || best.some((held) => held.choice === choice)) continue;
    best.push({ choice, edits });
    best.sort((a, b) => a.edits - b.edits).splice(MOST_MATCHES);
  }
  return best.filter(({ edits }) => edits <= best[0].edits + 1).map(({ choice }) => choice);
}

/** ` Did you mean "a" or "b"?`, or nothing when no choice is near. */
export function didYouMean(wanted: string, choices: Iterable<string>): string {
  const matches = nearMatches(wanted, choices);
  return matches.length === 0 ? '' : ` Did you mean ${matches.map((match) => `"${match}"`).join(' or ')}?`;
}

/** The message for a word that is not in a short list of choices. */
export function unknownChoice(what: string, wanted: string, choices: readonly string[]): string {
  return `Unknown ${what} "${wanted}".${didYouMean(wanted, choices)} The choices are: ${choices.join(', ') || 'none'}.`;
}
