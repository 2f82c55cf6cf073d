import { z } from 'zod';
import { InputError } from '../../common/errors.js';
import { memo } from '../../common/memo.js';
import { unknownChoice } from '../../common/near-matches.js';
import { parseBoolean } from '../../common/typed-values.js';
import type { Stage } from '../stage.js';
import type { OptionNotes } from './kinds.js';

/** An option as the command line and pipelines see it. */
export interface OptionSpec extends OptionNotes {
  /** As the library spells it: `skipBad`. */
  readonly key: string;
  /** As flags and pipelines spell it: `skip-bad`. */
  readonly name: string;
  readonly description: string;
  readonly type: 'text' | 'number' | 'flag' | 'list';
  readonly required: boolean;
  readonly choices?: readonly string[];
  readonly default?: unknown;
}

export type OptionValues = Record<string, unknown>;

/** A fault in the value of one option, or with no `key` in their combination. */
export class OptionError extends InputError {
  constructor(
    message: string,
    readonly key?: string,
  ) {
    super(message);
  }
}

type Property = OptionNotes & {
  description: string;
  type?: string | string[];
  anyOf?: unknown;
  enum?: string[];
  default?: unknown;
};

const TYPES: Record<string, OptionSpec['type']> = { string: 'text', boolean: 'flag', array: 'list' };
const specsBySchema = new Map<z.ZodObject, OptionSpec[]>();

export function kebabCase(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export function camelCase(name: string): string {
  return name.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}

export function optionSpecs({ options }: Pick<Stage, 'options'>): OptionSpec[] {
  return memo(specsBySchema, options, () => {
    const { properties = {}, required = [] } = z.toJSONSchema(options, { io: 'input' });
    return Object.entries(properties as Record<string, Property>).map(([key, property]) => ({
      ...property,
      key,
      name: kebabCase(key),
      type: TYPES[String(property.type)] ?? 'number',
      required: required.includes(key),
      choices: property.enum,
    }));
  });
}

/** Flags arrive as text and YAML as whatever it looked like. A value that does not convert is left for the schema to refuse. */
function coerce({ type, commas, choices }: OptionSpec, value: unknown): unknown {
  const asText = (item: unknown): unknown => (typeof item === 'number' ? String(item) : item);
  if (type === 'list') {
    const items = [value].flat().map(asText);
    return commas
      ? items.flatMap((item) => (typeof item === 'string' ? item.split(',').map((part) => part.trim()) : item))
      : items;
  }
  if (typeof value !== 'string') return type === 'text' ? asText(value) : value;
  if (type === 'number')
    return value.trim() === '' || Number.isNaN(Number(value)) ? value.toLowerCase() : Number(value);
  if (type === 'flag') return parseBoolean(value) ?? value;
  return choices ? value.toLowerCase() : value;
}

/** Checks a stage's options and fills in their defaults. `others` are the caller's own, to be offered for a misspelling. */
export function parseOptions<Options extends z.ZodObject>(
  stage: Pick<Stage<Options>, 'options' | 'check'>,
  given: OptionValues,
  spell: (key: string) => string,
  others: readonly string[] = [],
): z.output<Options> {
  const specs = optionSpecs(stage);
  const values: OptionValues = {};
  for (const [key, value] of Object.entries(given)) {
    const spec = specs.find((candidate) => candidate.key === key);
    if (!spec)
      throw new OptionError(
        unknownChoice('option', spell(key), [...specs.map((known) => known.key), ...others].map(spell)),
        key,
      );
    if (value !== undefined && value !== null) values[key] = coerce(spec, value);
  }
  const parsed = stage.options.safeParse(values);
  if (parsed.success) {
    const problem = stage.check?.(parsed.data, spell);
    if (problem) throw new OptionError(problem);
    return parsed.data;
  }
  const [{ path, message, code }] = parsed.error.issues;
  const { key, description, choices, type } = specs.find((spec) => spec.key === path[0]) as OptionSpec;
  if (values[key] === undefined) throw new OptionError(`${spell(key)} is missing. ${description}.`);
  if (choices) throw new OptionError(`${spell(key)}: ${unknownChoice('value', String(values[key]), choices)}`, key);
  const expected = { text: 'give one text', flag: 'give true or false', list: 'give a list of texts', number: message }[
    type
  ];
  throw new OptionError(
    `${spell(key)} cannot be ${JSON.stringify(given[key])}: ${code === 'invalid_type' ? expected : message}.`,
    key,
  );
}

/** The options that decide a stage's result. */
export function parametersOf(stage: Stage, options: OptionValues): OptionValues {
  const deciding = optionSpecs(stage).filter(
    ({ key, role }) => options[key] !== undefined && role !== 'output' && role !== 'setting',
  );
  return Object.fromEntries(deciding.map(({ key, name }) => [name, options[key]]));
}
