import { formatCount } from '../../../../common/units.js';
import type { Format } from '../../../format.js';
import { Bibliography } from '../../../network/papers/bibliography.js';
import { looksLikeJson, readJsonBlocks } from '../../../text/json-records.js';
import { task as dblpTask } from './dblp-hits-block.js';
import { task as openAlexTask } from './openalex-block.js';
import type { PaperTask } from './paper-task.js';

/** `marks` lists what a file may show to be of the format. Each is some patterns that must all occur. */
function jsonFormat(task: PaperTask, marks: readonly (readonly RegExp[])[]): Format {
  return {
    recognize: (inputs) =>
      inputs.filter(
        ({ sample }) => looksLikeJson(sample) && marks.some((all) => all.every((mark) => mark.test(sample))),
      ),

    async read(inputs, reading) {
      const bibliography = reading.shared(Bibliography);
      let [found, stated] = [0, 0];
      for (const input of inputs) {
        for await (const [{ papers, total }, firstLine] of readJsonBlocks(input, task, () => ({}), reading)) {
          bibliography.add(papers, input.source.name, firstLine);
          found += papers.years.length + papers.omissions.length;
          stated = Math.max(stated, total);
        }
      }
      if (found < stated)
        reading.reporter.note(
          `The search has ${formatCount(stated)} results, of which the input holds ${formatCount(found)}. For the rest, save its other pages and name them too.`,
        );
    },
  };
}

/** The works of OpenAlex: the JSON lines of its snapshot, pages of its API, or an array. */
export const openAlex: Format = jsonFormat(openAlexTask, [
  [
    /"id"\s*:\s*"https:\\?\/\\?\/openalex\.org\\?\/W\d/,
    /"(authorships|publication_year|referenced_works|primary_location)"\s*:/,
  ],
  [/"authorships"\s*:\s*\[/, /openalex\.org\\?\/A\d/],
  // The last page of a search.
  [/"db_response_time_ms"\s*:/, /"results"\s*:\s*\[\s*\]/],
]);

/** The results of dblp's search for publications. */
export const dblpJson: Format = jsonFormat(dblpTask, [[/"result"\s*:\s*\{/, /"hits"\s*:\s*\{\s*"(@\w+|hit)"/]]);
