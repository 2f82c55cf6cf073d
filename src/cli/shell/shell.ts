import { createInterface } from 'node:readline';
import { explainSystemError, InputError, RunError } from '../../common/errors.js';
import { unknownChoice } from '../../common/near-matches.js';
import { Cancelled } from '../../common/process/cancel.js';
import { formatSeconds, now } from '../../common/units.js';
import { schemaTable } from '../../graph/network/describe-schema.js';
import { adviceOn } from '../../query/explain/advice.js';
import { type Session, type SessionOptions, withSession } from '../../query/session.js';
import type { Terminal } from '../output/terminal.js';
import { Canceller } from './canceller.js';
import { complete } from './complete.js';
import { HISTORY_LINES, loadHistory, saveToHistory } from './history.js';

interface ShellOptions extends SessionOptions {
  readonly explain: boolean;
  readonly raw: boolean;
  readonly out?: string;
}

const PROMPT = 'oddpath> ';
const CONTINUATION = '     ... ';
const HELP = `A statement ends with a semicolon, or with an empty line:
  [FOR EACH set AS g] FIND OUTLIERS FROM author{"Name"}.paper.author
  [DURING "2016" TO "2017" | DURING LAST 30 DAYS] [COMPARED TO set | COMPARED TO OWN PAST]
  JUDGED BY author.paper[WHERE year >= 2010].venue [UNWEIGHTED]
  [USING NETOUT | PATHSIM | COSSIM | CONTRAST | VOLUME | LOCKSTEP]
  [SHOW attribute, COUNT(set)] [TOP 10 [OVERALL]];
Tab completes keywords, types, steps, attributes and names. Ctrl-C cancels a statement, or drops what you have typed.
  .types  lists the types and relations, and paths to try
  .help   shows this text
  .quit   leaves, as does Ctrl-D`;
const STRINGS_AND_COMMENTS = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?:\/\/|--).*/g;

function withoutComment(line: string): string {
  return line.replace(STRINGS_AND_COMMENTS, (part) => (/^["']/.test(part) ? part : '')).trim();
}

async function obey(entry: string, session: Session, options: ShellOptions, terminal: Terminal): Promise<void> {
  const { reporter } = terminal;
  if (entry === '.help' || entry === 'help') return reporter.note(HELP);
  if (entry === '.types') {
    await terminal.show(schemaTable(session.network.schema));
    return terminal.showAdvice(adviceOn(session.network.schema, (statement) => `${statement};`));
  }
  if (entry.startsWith('.')) throw new InputError(unknownChoice('command', entry, ['.types', '.help', '.quit']));
  const started = now();
  const { table, plans } = await session.query(
    { name: 'query', text: entry },
    { ...options, reporter, reasons: options.explain },
  );
  if (plans) await terminal.showAside(plans);
  await terminal.show(table, options.raw);
  reporter.note(`(${formatSeconds(now() - started)})`);
}

/** Answers statements as they are typed, until the user leaves. */
export function runShell(options: ShellOptions, terminal: Terminal): Promise<void> {
  if (options.out !== undefined) throw new InputError('--out needs statements. Give them as TEXT or in --file.');
  return withSession(options, async (session) => {
    let pending: string[] = [];
    const canceller = new Canceller();
    const history = loadHistory();
    const input = createInterface({
      input: process.stdin,
      output: process.stderr,
      history,
      historySize: HISTORY_LINES,
      completer: (line: string) => complete(session.network, [...pending, line].join('\n')),
    });
    const prompt = (): void => {
      input.setPrompt(pending.length > 0 ? CONTINUATION : PROMPT);
      input.prompt();
    };
    input.on('SIGINT', () => {
      if (canceller.cancel()) return;
      pending = [];
      input.write(null, { ctrl: true, name: 'e' });
      input.write(null, { ctrl: true, name: 'u' });
      prompt();
    });
    terminal.reporter.note('Type a statement, or .help.');
    prompt();
    for await (const line of input) {
      const bare = withoutComment(line).replace(/^(\.\w+|help|quit|exit);$/, '$1');
      if (pending.length === 0 && /^\.?(quit|exit)$/.test(bare)) break;
      const isCommand = pending.length === 0 && /^(\.|help$)/.test(bare);
      if (bare !== '') pending.push(bare);
      if (pending.length > 0 && (isCommand || bare.endsWith(';') || line.trim() === '')) {
        const lines = pending;
        pending = [];
        if (lines.length > 1) history.splice(0, lines.length, lines.join(' '));
        saveToHistory(lines.join(' '));
        input.setPrompt('');
        await canceller
          .run(() => obey(lines.join('\n'), session, options, terminal))
          .catch((failure) => {
            if (failure instanceof Cancelled) return terminal.reporter.note('\nCancelled.');
            const error = explainSystemError(failure);
            if (!(error instanceof InputError || error instanceof RunError)) throw error;
            terminal.reporter.error(error.message);
          });
      }
      prompt();
    }
    input.close();
  });
}
