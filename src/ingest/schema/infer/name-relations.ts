import { plainRelationName } from '../../../graph/network/network.js';
import type { Draft } from './draft-table.js';
import { wordFrom } from './headings.js';

/** Names the relations that would otherwise run together, or lose their direction. */
export function nameRelations(drafts: readonly Draft[]): void {
  const all = drafts.flatMap(
    (
      draft,
    ): { holder: { relation?: string }; types: string[]; word: string; owner: string; isDoubtful?: boolean }[] => {
      const { type, links, table } = draft;
      if (type === undefined)
        return [
          {
            holder: draft,
            types: [links[0].type, links[1].type],
            word: wordFrom(table.name, 'links'),
            owner: links[0].type,
          },
        ];
      return links.map((link) => {
        const { heading } = link.columns[0];
        const word = wordFrom(heading.replace(/(\p{Ll})(\p{Lu})/gu, '$1_$2').replace(/(?<=.)[_ ]id$/i, ''), 'link');
        return {
          holder: link,
          types: [type, link.type],
          word: /^_\d/.test(word) ? `column${word.slice(1)}` : word,
          owner: type,
          isDoubtful: link.isDoubtful,
        };
      });
    },
  );
  const pairOf = ({ types }: { types: string[] }): string => plainRelationName(types[0], types[1]);
  const taken = new Set<string>();
  for (const one of all) {
    const hasTwin = all.some(
      (other) => other !== one && pairOf(other) === pairOf(one) && (one.isDoubtful || !other.isDoubtful),
    );
    if (!hasTwin && one.types[0] !== one.types[1]) continue;
    let name = taken.has(one.word) ? wordFrom(`${one.owner}_${one.word}`, one.word) : one.word;
    for (let number = 2; taken.has(name); number++) name = `${one.word}${number}`;
    taken.add(name);
    one.holder.relation = name;
  }
}
