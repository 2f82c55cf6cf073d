import { z } from 'zod';
import { described } from '../../stage/options/kinds.js';
import { optionSpecs } from '../../stage/options/option-specs.js';
import { type Command, defineCommand } from '../command.js';
import { LOG_STYLES, OUTPUT_FORMATS } from '../output/terminal.js';

/** Harmless in bash. */
const ZSH_PREAMBLE = `if [[ -n \${ZSH_VERSION-} ]]; then
  (( $+functions[compdef] )) || { autoload -U compinit && compinit; }
  autoload -U bashcompinit && bashcompinit
fi
`;

/** For each place, as `command previous-word`, what may follow. Where that is nothing, the shell offers files. */
function offers(command: Command): [pattern: string, words: readonly string[]][] {
  const specs = optionSpecs(command);
  const flags = [
    ...specs.filter(({ positional }) => !positional),
    ...(command.yieldsRows ? [{ name: 'format', choices: OUTPUT_FORMATS }] : []),
    { name: 'log', choices: LOG_STYLES },
  ];
  const first = specs.find(({ positional }) => positional)?.choices;
  return [
    [`"${command.name} -"`, [...flags.map(({ name }) => `--${name}`), '--help']],
    ...flags.flatMap(
      ({ name, choices }): ReturnType<typeof offers> => (choices ? [[`"${command.name} --${name}"`, choices]] : []),
    ),
    ...(first ? ([[`"${command.name} ${command.name}"`, first]] as ReturnType<typeof offers>) : []),
  ];
}

/** It holds all the words, so that a key press starts no process. */
function scriptFor(commands: readonly Command[]): string {
  const cases = commands.flatMap(offers).map(([pattern, words]) => `    ${pattern}) offered="${words.join(' ')}" ;;`);
  return `_oddpath() {
  local typed="\${COMP_WORDS[COMP_CWORD]}" before="\${COMP_WORDS[COMP_CWORD-1]}" offered=""
  [[ $typed == -* ]] && before=-
  case "\${COMP_WORDS[1]} $before" in
${cases.join('\n')}
  esac
  ((COMP_CWORD == 1)) && offered="${commands.map(({ name }) => name).join(' ')} --help --version"
  COMPREPLY=($(compgen -W "$offered" -- "$typed"))
}
complete -o default -F _oddpath oddpath`;
}

export function completionCommand(allCommands: () => readonly Command[]): Command {
  return defineCommand({
    name: 'completion',
    summary: 'Print the script that lets a shell complete commands, options and their choices',
    examples: [
      'completion bash > ~/.local/share/bash-completion/completions/oddpath',
      'completion zsh > ~/.oddpath.zsh',
    ],
    yieldsRows: false,
    options: z.object({
      shell: described(z.enum(['bash', 'zsh']).optional(), 'The shell; without it, the script suits both', {
        positional: true,
      }),
    }),
    async run({ shell }, terminal) {
      await terminal.showText(`${shell === 'bash' ? '' : ZSH_PREAMBLE}${scriptFor(allCommands())}`);
      return undefined;
    },
  });
}
