/** Says what the skipped tests need. With ODDPATH_NO_SKIPS set, a skip of any kind fails the run. */
export class SkipReporter {
  onTestRunEnd(modules) {
    const isStrict = Boolean(process.env.ODDPATH_NO_SKIPS);
    const counts = new Map();
    for (const module of modules) {
      for (const test of module.children.allTests('skipped')) {
        const { lacks } = test.meta();
        // A filter on names skips tests too, which is no news.
        if (!lacks && !isStrict) continue;
        const line = `${module.relativeModuleId}: ${lacks ? `for want of ${lacks}` : test.fullName}`;
        counts.set(line, (counts.get(line) ?? 0) + 1);
      }
    }
    for (const line of [...counts.keys()].sort()) console.log(`Skipped ${counts.get(line)} in ${line}`);
    if (!isStrict || counts.size === 0) return;
    console.error('Failed: ODDPATH_NO_SKIPS is set, and tests were skipped.');
    process.exitCode = 1;
  }
}
