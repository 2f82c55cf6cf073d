import { InputError } from '../../../common/errors.js';
import { dataSets, type Format, type Input } from '../../format.js';
import { readXmlBlocks } from '../../text/scan/xml-blocks.js';
import { firstElement } from '../../text/xml.js';
import { ROLES, type Role, task, VOCABULARY } from './stackexchange-block.js';
import { Site } from './stackexchange-site.js';

function roleOf({ sample }: Input): Role | undefined {
  const root = firstElement(sample);
  return ROLES.find((role) => role === root);
}

export const stackExchange: Format = {
  recognize: (inputs) => inputs.filter((input) => roleOf(input) && !/<(post|comment|user)[\s>]/i.test(input.sample)),

  async read(all, reading) {
    for (const { inputs, prefix } of dataSets(all, roleOf)) {
      const lacking = (['Posts', 'Comments'] as const).find(
        (name) => !inputs.some((input) => roleOf(input) === name.toLowerCase()),
      );
      if (lacking) {
        throw new InputError(
          `${inputs[0].source.name} is part of a Stack Exchange site, whose ${lacking}.xml is missing. Give the site's whole folder or archive.`,
        );
      }
      const site = new Site(reading, prefix);
      for (const input of inputs) {
        const role = roleOf(input);
        if (!role) continue;
        for await (const [{ rows }, firstLine] of readXmlBlocks(input, task, VOCABULARY, { role }, reading))
          site.add(role, rows, input.source.name, firstLine);
      }
      site.finish();
    }
  },
};
