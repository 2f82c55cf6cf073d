// Has a built package's library answer statements on a small generated network.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** No keywords in 0.1.0. Each names a type, a relation and an attribute, as it may in a user's network. */
export const PLAIN_WORDS = 'volume show each during for last days overall own past unweighted contrast lockstep'.split(
  ' ',
);

const range = (count) => [...Array(count).keys()];
const edgesOf = (count, ends) =>
  range(count)
    .map(ends)
    .map(([source, target, weight]) => ({ source, target, weight }));

/** Recorded answers depend on it, so it may gain types but must not change those that it has. */
function generatedNetwork() {
  const oddNames = ['Café', 'say "x"', "it's", 'back\\slash'];
  const papers = range(20).map((i) => ({
    key: `p${i}`,
    year: i === 7 ? null : 2000 + i,
    kind: i % 3 ? 'long' : 'short',
    'page count': 4 + (i % 5),
    ...Object.fromEntries(PLAIN_WORDS.map((word) => [word, i % 4])),
  }));
  return {
    vertices: {
      paper: papers,
      author: range(8).map((i) => ({ key: `a${i}`, name: `Author ${i}` })),
      term: range(6).map((i) => ({ key: `t${i}`, name: oddNames[i] })),
    },
    relations: [
      { from: 'author', to: 'paper', edges: edgesOf(45, (i) => [`a${(i + Math.floor(i / 7)) % 8}`, `p${i % 20}`]) },
      { from: 'paper', to: 'venue', edges: edgesOf(20, (i) => [`p${i}`, `v${((i * i) % 7) % 4}`]) },
      { from: 'paper', to: 'term', edges: edgesOf(33, (i) => [`p${i % 20}`, `t${i % 6}`, 1 + (i % 4)]) },
      { from: 'paper', to: 'paper', name: 'cites', edges: edgesOf(19, (i) => [`p${i + 1}`, `p${Math.floor(i / 3)}`]) },
      ...PLAIN_WORDS.flatMap((word) => [
        { from: 'author', to: word, edges: edgesOf(13, (i) => [`a${i % 8}`, `x${i % 3}`, 1 + (i % 2)]) },
        { from: word, to: 'venue', name: word, edges: edgesOf(4, (i) => [`x${i % 3}`, `v${i % 2}`]) },
      ]),
    ],
  };
}

/** Scores show that a statement still means the same, and unlike names they do not depend on the order of ties. */
export async function readAnswers(root, statements) {
  const { createNetwork, openNetwork } = await import(pathToFileURL(join(root, 'dist/index.js')).href);
  const network = await openNetwork(createNetwork(generatedNetwork()), { threads: 1 });
  const answers = {};
  try {
    for (const text of statements) {
      answers[text] = await network.query(text).then(
        (rows) => {
          if (rows.length === 0) return { failure: 'it gives no rows' };
          if (!('score' in rows[0])) return { plan: true };
          return { scores: rows.map(({ score }) => score && Number(score.toPrecision(7))) };
        },
        ({ message }) => ({ failure: message }),
      );
    }
  } finally {
    await network.close();
  }
  return answers;
}
