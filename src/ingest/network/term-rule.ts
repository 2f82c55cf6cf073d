import { stem } from 'porter2';
import type { Reporter } from '../../common/reporter.js';
import type { ReadOptions } from '../read-options.js';
import { readSourceText } from '../text/read-text.js';
import { wordsOf } from '../text/words.js';
import type { KeyRule } from './vertex-table.js';

/** English articles, pronouns, prepositions, conjunctions and auxiliaries. */
const STOP_WORDS =
  wordsOf(`a an the this that these those some any each every all both few more most other such no not nor only own same
  i me my we us our you your he him his she her it its they them their who whom whose which what when where why how there here
  about above across after against along among around as at before behind below between beyond by down during for from in into of off
  on onto out over per since through to toward towards under until up upon via with within without
  and or but if then than so because while whether though although also too very just again
  am is are was were be been being do does did have has had can could may might must shall should will would s t`);

/** What becomes of a word under the options on stop words and stems; nothing where words stay as they are. */
export function termRule(
  options: Pick<ReadOptions, 'stopWords' | 'stopWordsFile' | 'stem'>,
  reporter: Reporter,
): KeyRule | undefined {
  const own =
    options.stopWordsFile === undefined
      ? []
      : wordsOf(readSourceText(options.stopWordsFile, reporter).text.normalize('NFC'));
  const stopWords = new Set([...(options.stopWords ? STOP_WORDS : []), ...own]);
  if (stopWords.size === 0 && !options.stem) return undefined;
  return (word) => {
    if (stopWords.has(word)) return '';
    return options.stem && /^[a-z-]+$/.test(word) ? stem(word) : word;
  };
}
