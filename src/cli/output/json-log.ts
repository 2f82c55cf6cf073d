import type { Progress } from '../../common/reporter.js';
import { type Log, occasionally } from './log.js';
import { printable } from './printable.js';

/** One JSON object a line, each with its `time` and `event`. */
export class JsonLog implements Log {
  constructor(private readonly stream: NodeJS.WritableStream) {}

  event<Event extends { readonly event: string }>(event: Event): void {
    this.stream.write(`${printable(JSON.stringify({ time: new Date().toISOString(), ...event }))}\n`);
  }

  note(message: string): void {
    this.event({ event: 'note', message });
  }

  warn(message: string): void {
    this.event({ event: 'warning', message });
  }

  error(message: string): void {
    this.event({ event: 'error', message });
  }

  progress(label: string, total: number, unit: string): Progress {
    return {
      advance: occasionally(total, (done) => this.event({ event: 'progress', label, done, total, unit })),
      finish: () => {},
    };
  }
}
