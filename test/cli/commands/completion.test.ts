import { expect, it } from 'vitest';
import { commandIn, launch } from '../../support/command.js';
import { scratchFolders } from '../../support/files.js';
import { needs } from '../../support/needs.js';

const scratch = scratchFolders();

it('completes commands, options and choices in bash', needs('bash'), async () => {
  const { stdout: script } = await commandIn(scratch()).ok('completion');
  const offered = async (...words) => {
    const ask = `COMP_WORDS=(oddpath "$@"); COMP_CWORD=$#; _oddpath; echo "\${COMPREPLY[*]}"`;
    return (await launch('bash', ['--norc', '-c', `${script}\n${ask}`, 'bash', ...words]).ended).stdout.trim();
  };
  expect(await offered('ne')).toBe('neighbors');
  expect(await offered('query', 'net', '--in')).toBe('--index');
  expect(await offered('query', 'net', '--format', 'js')).toBe('json jsonl');
  expect(await offered('generate', 'b')).toBe('bibliography');
  expect(await offered('query', '')).toBe('');
});

it.each([[[]], [['zsh']]])('registers its completion in zsh, given %j', needs('zsh'), async (words) => {
  const folder = scratch();
  const { stdout: script } = await commandIn(folder).ok('completion', ...words);
  const ask = `autoload -U compinit && compinit -u -D\n${script}\necho $_comps[oddpath]`;
  expect(await launch('zsh', ['-fc', ask], { cwd: folder }).ended).toMatchObject({
    stdout: expect.stringContaining('_oddpath'),
    stderr: '',
  });
});
