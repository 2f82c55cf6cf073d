/** One piece of long work. */
export interface Progress {
  advance(amount: number): void;
  finish(): void;
}

/** Where work tells of itself. The command line draws it; the library is silent by default. */
export interface Reporter {
  note(message: string): void;
  warn(message: string): void;
  progress(label: string, total: number, unit: string): Progress;
}

export const silentReporter: Reporter = {
  note: () => {},
  warn: () => {},
  progress: () => ({ advance: () => {}, finish: () => {} }),
};

/** Runs `work` under a progress display that ends however the work does. */
export async function withProgress<T>(progress: Progress, work: (progress: Progress) => Promise<T>): Promise<T> {
  try {
    return await work(progress);
  } finally {
    progress.finish();
  }
}
