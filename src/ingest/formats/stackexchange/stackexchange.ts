import { InputError } from '../../../common/errors.js';
import { dataSets, type Format, type Input } from '../../format.js';
import type { Reading } from '../../reading.js';
import { declaredEncoding, firstElement, type XmlAttributes, XmlParser } from '../../text/xml.js';
import { Site } from './stackexchange-site.js';

const ROLES = ['posts', 'comments', 'users'] as const;
type Role = (typeof ROLES)[number];

function roleOf({ sample }: Input): Role | undefined {
  const root = firstElement(sample);
  return ROLES.find((role) => role === root);
}

function readRows(
  { source, sample }: Input,
  reading: Reading,
  add: (row: XmlAttributes) => string | undefined,
): Promise<void> {
  const parser: XmlParser = new XmlParser({
    open(name, row) {
      const fault = name === 'row' ? add(row) : undefined;
      if (fault) reading.account.bad(source.name, parser.line, fault);
    },
  });
  return reading.feed(source, parser, declaredEncoding(sample));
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
      const adders = { posts: site.addPost, comments: site.addComment, users: site.addUser };
      for (const input of inputs) {
        const role = roleOf(input);
        if (role) await readRows(input, reading, adders[role].bind(site));
      }
      site.finish();
    }
  },
};
