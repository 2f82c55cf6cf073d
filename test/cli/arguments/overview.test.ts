import { expect, it } from 'vitest';
import { overview } from '../../../src/cli/arguments/overview.js';
import { COMMANDS } from '../../../src/cli/registry.js';

it('lists every command once, in a group, after the first steps', () => {
  const [, , start, ...groups] = overview(COMMANDS, 80).split('\n\n');
  expect(start.match(/(?<=^ {2}oddpath )\w+/gm)).toEqual(['scan', 'info', 'query']);
  const listed = groups.join('\n').match(/(?<=^ {2})\w+(?= +[A-Z])/gm);
  expect(listed.sort()).toEqual(COMMANDS.map(({ name }) => name).sort());
});

it('wraps the summaries to the terminal without losing a word', () => {
  const text = overview(COMMANDS, 80);
  expect(text.split('\n').filter((line) => line.length > 80)).toEqual([]);
  for (const { summary } of COMMANDS) expect(text.replace(/\s+/g, ' ')).toContain(summary);
});
