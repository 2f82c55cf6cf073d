import yargs, { type Argv, type Options } from 'yargs';
import { InputError } from '../../common/errors.js';
import { unknownChoice } from '../../common/near-matches.js';
import { VERSION } from '../../common/package-files.js';
import { parseBoolean } from '../../common/typed-values.js';
import {
  camelCase,
  kebabCase,
  type OptionSpec,
  type OptionValues,
  optionSpecs,
  parseOptions,
} from '../../stage/options/option-specs.js';
import type { Command } from '../command.js';
import { LOG_STYLES, OUTPUT_FORMATS, type Terminal } from '../output/terminal.js';
import { overview } from './overview.js';

export interface Invocation {
  readonly command: Command;
  readonly options: OptionValues;
}

const HELP_WIDTH = 110;

function placeholder({ name, type, required }: OptionSpec): string {
  const word = `${name.toUpperCase()}${type === 'list' ? '...' : ''}`;
  return required ? word : `[${word}]`;
}

function describe(spec: OptionSpec): string {
  const usual = spec.type === 'flag' ? '' : String(spec.default ?? '');
  const notes = [
    spec.choices?.join(', '),
    usual && `default: ${usual}`,
    spec.required && !spec.positional && 'required',
  ];
  const shown = notes.filter(Boolean).join('; ');
  return shown ? `${spec.description} (${shown})` : spec.description;
}

/** yargs only cuts the words into flags. The stage's schema converts and checks them, as it does for pipelines. */
function flagOf(spec: OptionSpec): Options {
  if (spec.type === 'flag') return { description: describe(spec), type: 'boolean' };
  return {
    description: describe(spec),
    type: 'string',
    requiresArg: true,
    array: spec.type === 'list' && !spec.commas && !spec.repeated,
  };
}

function declare(parser: Argv, command: Command): void {
  const specs = optionSpecs(command);
  const positionals = specs.filter((spec) => spec.positional);
  const usage = `oddpath ${command.name} ${[...positionals.map(placeholder), '[options]'].join(' ')}`;
  const meanings = positionals.map((spec) => `${spec.name.toUpperCase()}: ${describe(spec)}`);
  parser.usage([usage, '', `${command.summary}.`, '', ...meanings].join('\n'));
  for (const spec of specs) if (!spec.positional) parser.option(spec.name, flagOf(spec));
  const choice = (what: string, choices: readonly string[]): Options => ({
    description: `${what} (${choices.join(', ')})`,
    type: 'string',
    requiresArg: true,
  });
  if (command.yieldsRows) parser.option('format', choice('How to print the rows', OUTPUT_FORMATS));
  parser.option('log', choice('How to tell of progress', LOG_STYLES));
  parser.epilogue(['Examples:', ...command.examples.map((example) => `  oddpath ${example}`)].join('\n'));
}

/** yargs would take `--stem=TRUE`, and any other value but `true`, for false. */
function plainFlag(word: string, command: Command | undefined): string {
  const [, name, value] = /^--([^=]+)=(.+)$/.exec(word) ?? [];
  if (!name || !command || !optionSpecs(command).some((spec) => spec.name === name && spec.type === 'flag'))
    return word;
  const truth = parseBoolean(value);
  if (truth === undefined) throw new InputError(`--${name} cannot be "${value}": give true or false.`);
  return `--${name}=${truth}`;
}

function lastOf(value: unknown): unknown {
  return Array.isArray(value) ? value.at(-1) : value;
}

function chosen<T extends string>(flag: string, value: unknown, choices: readonly T[]): T | undefined {
  if (value === undefined) return undefined;
  const word = String(lastOf(value)).toLowerCase() as T;
  if (!choices.includes(word)) throw new InputError(`--${flag}: ${unknownChoice('value', word, choices)}`);
  return word;
}

function optionsOf(command: Command, positionals: readonly string[], flags: OptionValues): OptionValues {
  const specs = optionSpecs(command);
  const given: OptionValues = {};
  for (const [name, value] of Object.entries(flags)) {
    const key = camelCase(name);
    given[key] = specs.find((spec) => spec.key === key)?.type === 'list' ? value : lastOf(value);
  }
  const spell = (key: string): string =>
    specs.find((spec) => spec.key === key)?.positional ? kebabCase(key).toUpperCase() : `--${kebabCase(key)}`;
  const rest = [...positionals];
  for (const { key, type } of specs.filter((spec) => spec.positional)) {
    if (rest.length > 0) given[key] = type === 'list' ? rest.splice(0) : rest.shift();
  }
  if (rest.length > 0) {
    throw new InputError(
      `"${rest[0]}" is one argument too many. Put text with spaces in quotes; see \`oddpath ${command.name} --help\`.`,
    );
  }
  return parseOptions(command, given, spell, command.yieldsRows ? ['format', 'log'] : ['log']);
}

/** The command that the words ask for, with checked options; nothing where they ask for help. Sets up the terminal. */
export async function parseArguments(
  words: readonly string[],
  commands: readonly Command[],
  terminal: Terminal,
): Promise<Invocation | undefined> {
  const width = Math.min(HELP_WIDTH, process.stdout.columns || HELP_WIDTH);
  const asksForHelp = words[0] === 'help' || words.some((word) => /^(--help|-h)$/.test(word));
  if (asksForHelp && !commands.some(({ name }) => words.includes(name))) {
    await terminal.showText(overview(commands, width));
    return undefined;
  }
  const named = commands.find(({ name }) => name === words[0]);
  const parser = yargs(
    words[0] === 'help' ? [...words.slice(1), '--help'] : words.map((word) => plainFlag(word, named)),
  )
    .scriptName('oddpath')
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
    })
    .locale('en')
    .version(VERSION)
    .alias('help', 'h')
    .wrap(width)
    .exitProcess(false)
    .fail((message, error) => {
      throw new InputError(`${message ?? error.message}. See \`oddpath --help\`.`);
    });
  // For a command of its own, yargs lays out the whole help at every run, which takes longer than a small query.
  if (named && !asksForHelp) declare(parser, named);
  else
    for (const command of commands) parser.command(command.name, command.summary, (inner) => declare(inner, command));

  const { _: loose, $0: _program, help, h: _alias, version, log, ...flags } = await parser.parseAsync();
  if (help || version) return undefined;
  terminal.setLogStyle(chosen('log', log, LOG_STYLES));
  if (loose.length === 0) throw new InputError(`Name a command.\n\n${overview(commands, width)}`);
  const [name, ...positionals] = loose.map(String);
  const command = commands.find((candidate) => candidate.name === name);
  if (!command)
    throw new InputError(
      unknownChoice(
        'command',
        name,
        commands.map((known) => known.name),
      ),
    );
  if (command.yieldsRows) {
    terminal.format = chosen('format', flags.format, OUTPUT_FORMATS);
    delete flags.format;
  }
  return { command, options: optionsOf(command, positionals, flags) };
}
