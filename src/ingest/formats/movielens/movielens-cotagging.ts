import { memo } from '../../../common/memo.js';
import { DAY_MS } from '../../../common/units.js';
import type { Links } from '../../network/edge-table.js';
import { termRule } from '../../network/term-rule.js';
import type { KeyRule } from '../../network/vertex-table.js';
import { USUAL_MAX_COTAGGERS, USUAL_MIN_LABEL_USES } from '../../read-options.js';
import type { Reading } from '../../reading.js';
import { wordsOf } from '../../text/words.js';

export interface Tagging {
  readonly user: number;
  readonly movie: number;
  readonly time: number;
  readonly text: string;
}

/** From a tag to its stems, without stop words and rare stems. */
function labeller(taggings: readonly Tagging[], { options, reporter, account }: Reading): (text: string) => string[] {
  const rule = termRule({ ...options, stopWords: true, stem: true }, reporter) as KeyRule;
  const stems = new Map<string, string[]>();
  const uses = new Map<string, number>();
  for (const { text } of taggings) {
    for (const stem of memo(stems, text, () => [...new Set(wordsOf(text).map(rule))].filter(Boolean)))
      uses.set(stem, (uses.get(stem) ?? 0) + 1);
  }
  const fewest = options.minLabelUses ?? USUAL_MIN_LABEL_USES;
  const isCommon = (stem: string): boolean => (uses.get(stem) ?? 0) >= fewest;
  account.detail(
    `labels used fewer than ${fewest} times, dropped (--min-label-uses)`,
    [...uses.keys()].filter((stem) => !isCommon(stem)).length,
  );
  return (text) => stems.get(text)?.filter(isCommon) ?? [];
}

/** Links each user, on first tagging a film, to those who tagged it before. The labels are from the tags of that day. */
export function linkCotaggers(taggings: readonly Tagging[], links: Links, reading: Reading): void {
  const most = reading.options.maxCotaggers ?? USUAL_MAX_COTAGGERS;
  const labelsOf = labeller(taggings, reading);
  const ordered = taggings.filter(({ time }) => !Number.isNaN(time)).sort((a, b) => a.time - b.time);
  const visits = new Map<string, Tagging & { labels: string[] }>();
  for (const tagging of ordered) {
    const visit = memo(visits, `${tagging.user} ${tagging.movie}`, () => ({ ...tagging, labels: [] as string[] }));
    if (tagging.time - visit.time < DAY_MS) visit.labels.push(...labelsOf(tagging.text));
  }
  const taggers = new Map<number, number[]>();
  for (const { user, movie, time, labels } of visits.values()) {
    const earlier = memo(taggers, movie, () => []);
    for (const other of earlier.slice(-most)) {
      const edge = links.add(user, other);
      links.table.times.set(edge, time);
      links.table.label(edge, [...new Set(labels)]);
    }
    reading.account.detail(
      `links beyond a film's ${most} latest taggers, left out (--max-cotaggers)`,
      earlier.length - most,
    );
    earlier.push(user);
  }
}
