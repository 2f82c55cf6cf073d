// Reads each command's positionals and flags from its --help.

/** The completion script lists them in a form that is meant for programs. */
export async function commandNames({ run }) {
  const { stdout } = await run('completion bash');
  const [, words] = /COMP_CWORD == 1\)\) && offered="([^"]*)"/.exec(stdout);
  return words.split(' ').filter((word) => !word.startsWith('-'));
}

/** A description ends in notes, as `(exact, plain; default: exact)`. */
function notesOf(description) {
  const notes = /\(([^()]*)\)$/.exec(description.trim())?.[1].split('; ') ?? [];
  return {
    required: notes.includes('required') || undefined,
    choices: notes.find((note) => /^[\w/.-]+(, [\w/.-]+)+$/.test(note))?.split(', '),
  };
}

const unwrapped = (text) => text.replace(/\s+/g, ' ').trim();

export function parseHelp(help) {
  const [head, options] = help.split(/^Options:$|^Examples:$/m);
  const [usage] = head.split('\n\n');
  const meanings = head.split(/^(?=[A-Z-]+: )/m).map(unwrapped);
  const positionals = [...usage.matchAll(/(\[?)([A-Z][A-Z-]*)(\.\.\.)?/g)].map(([, bracket, name, dots]) => ({
    name: name.toLowerCase(),
    kind: dots ? 'array' : 'string',
    required: !bracket || undefined,
    choices: notesOf(meanings.find((meaning) => meaning.startsWith(`${name}: `)) ?? '').choices,
  }));
  const entries = options.matchAll(/^ {2,6}(-[\w-]+(?:, -[\w-]+)*) (.*?)\[(boolean|string|array|number)\]$/gms);
  const flags = [...entries].flatMap(([, names, description, kind]) =>
    names.split(', ').map((name) => [name, { kind, ...notesOf(unwrapped(description)) }]),
  );
  return { positionals, flags: Object.fromEntries(flags) };
}

export async function readCommands({ run }, names) {
  const commands = {};
  for (const name of names) {
    const { stdout, failure = 'it is no command' } = await run(`${name} --help`);
    commands[name] = stdout?.startsWith(`oddpath ${name} `) ? parseHelp(stdout) : { failure };
  }
  return commands;
}
