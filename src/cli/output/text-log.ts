import { clearLine, cursorTo } from 'node:readline';
import cliProgress from 'cli-progress';
import type { Progress } from '../../common/reporter.js';
import { formatBytes, formatCount, formatSeconds, now } from '../../common/units.js';
import { type Log, occasionally } from './log.js';
import { printable } from './printable.js';

interface Bar {
  readonly label: string;
  readonly total: number;
  readonly unit: string;
  readonly started: number;
  done: number;
}

/** Work that ends sooner shows no bar. */
const BAR_DELAY_SECONDS = 0.3;
const REDRAW_SECONDS = 0.1;
const BAR_STYLE = { barsize: 24, barCompleteString: '█'.repeat(24), barIncompleteString: '░'.repeat(24), barGlue: '' };

function amounts({ done, total, unit }: Omit<Bar, 'started' | 'label'>): string {
  const shown = Math.min(done, total);
  return unit === 'bytes'
    ? `${formatBytes(shown)} of ${formatBytes(total)}`
    : `${formatCount(shown)} of ${formatCount(total)} ${unit}`;
}

/** Messages for a person: with a bar on a terminal, and as plain lines elsewhere. */
export class TextLog implements Log {
  /** Of work that runs side by side, the oldest has the bar. */
  private readonly bars = new Set<Bar>();
  private drawnAt: number | undefined;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  note(message: string): void {
    this.erase();
    this.stream.write(`${printable(message)}\n`);
  }

  warn(message: string): void {
    this.note(`warning: ${message}`);
  }

  error(message: string): void {
    this.note(`error: ${message}`);
  }

  event(_event: object, message: string | undefined): void {
    if (message !== undefined) this.note(message);
  }

  progress(label: string, total: number, unit: string): Progress {
    if (!this.stream.isTTY || process.env.TERM === 'dumb') {
      const tell = (done: number, share: number): void =>
        this.note(`${label}: ${Math.floor(100 * share)}%, ${amounts({ done, total, unit })}`);
      return { advance: occasionally(total, tell), finish: () => {} };
    }
    const bar: Bar = { label, total, unit, started: now(), done: 0 };
    this.bars.add(bar);
    return {
      // Drawn from here, not from a timer, which would stand still while the thread computes.
      advance: (amount) => {
        bar.done += amount;
        if (now() - (this.drawnAt ?? 0) >= REDRAW_SECONDS) this.draw();
      },
      finish: () => {
        this.bars.delete(bar);
        this.erase();
      },
    };
  }

  private draw(): void {
    const [bar] = this.bars;
    if (!bar || now() - bar.started < BAR_DELAY_SECONDS) return;
    const share = Math.min(1, bar.done / bar.total);
    const left =
      share > 0.02 && share < 1 ? `, ${formatSeconds(((now() - bar.started) * (1 - share)) / share)} left` : '';
    const line = `${bar.label} ${cliProgress.Format.BarFormat(share, BAR_STYLE)} ${Math.floor(100 * share)}%  ${amounts(bar)}${left}`;
    cursorTo(this.stream, 0);
    this.stream.write(printable(line).slice(0, (this.stream.columns || 80) - 1));
    clearLine(this.stream, 1);
    this.drawnAt = now();
  }

  private erase(): void {
    if (this.drawnAt === undefined) return;
    cursorTo(this.stream, 0);
    clearLine(this.stream, 0);
    this.drawnAt = undefined;
  }
}
