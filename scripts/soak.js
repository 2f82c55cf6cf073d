// Stops the nightly pipeline at random moments, and checks that a plain rerun gives the rows of an undisturbed run.
//   node scripts/soak.js [--stops 1000] [--seed 1] [--disk FOLDER] [--containers]
// --disk names an empty folder on a small file system of its own, which the soak fills. Without it, a limit on the size
// of files stands in for a full disk. --containers gives some runs another host name and pid namespace, with unshare.
// The seed fixes every choice. Where in its work a run is at the chosen moment also depends on the machine.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { parquetReadObjects } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { Random } from '../dist/common/random.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const SIGNALS = ['SIGKILL', 'SIGTERM', 'SIGINT'];
/** Every so many stops, the disk fills up first. */
const FULL_DISK_EVERY = 5;
const CONTAINER_SHARE = 0.1;
/** The others are stopped in turn, so that recovery is interrupted too. */
const RERUNS_LEFT_ALONE = 0.1;
/** Of an undisturbed run's time. Finished stages stay, so the reruns of a night reach the later ones. */
const LATEST_MOMENT = 0.4;
const LONGEST_RUN_MS = 120_000;
const LARGEST_DISK_BYTES = 2 ** 28;

const { values: options } = parseArgs({
  options: {
    stops: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    disk: { type: 'string' },
    containers: { type: 'boolean' },
  },
});
const freeBytes = () => fs.statfsSync(options.disk).bavail * fs.statfsSync(options.disk).bsize;
assert(
  !options.disk || freeBytes() <= LARGEST_DISK_BYTES,
  '--disk must be a small file system, such as 16 MiB of tmpfs',
);
const random = new Random(Number(options.seed));
const folder = fs.mkdtempSync(join(tmpdir(), 'oddpath-soak-'));
const [calm, troubled] = [join(folder, 'calm'), fs.mkdtempSync(join(options.disk ?? folder, 'troubled-'))];
const home = join(troubled, 'nightly');
const filler = join(troubled, 'filler');
const tallies = {};
const count = (name) => {
  tallies[name] = (tallies[name] ?? 0) + 1;
};
const namesIn = (path) => (fs.existsSync(path) ? fs.readdirSync(path).sort() : []);

function writeDump(version) {
  const source = new Random(version);
  const paper = (_, id) =>
    `#*Paper ${id}\n#@A${source.below(40)},B${source.below(40)}\n#t2020\n#cV${source.below(9)}\n#index${id}\n`;
  fs.writeFileSync(join(folder, 'data/dumps/papers.txt'), Array.from({ length: 400 }, paper).join('\n'));
}

function start(artifacts, date, wrapper = []) {
  const settings = ['queries=queries.txt', 'keep=2', 'alert=true', `changes.date=${date}`].flatMap((one) => [
    '--set',
    one,
  ]);
  const words = ['run', 'nightly', '--artifacts', artifacts, '--format', 'json', ...settings];
  const [program, ...rest] = [...wrapper, process.execPath, MAIN, ...words];
  const env = { ...process.env, ODDPATH_LOCK_SECONDS: '1', _: program };
  const child = spawn(program, rest, { cwd: folder, env, timeout: LONGEST_RUN_MS, killSignal: 'SIGKILL' });
  const ended = Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]).then(
    ([[code, signal], stdout, stderr]) => ({ code: code ?? 128 + constants.signals[signal], stdout, stderr }),
  );
  return { child, ended };
}

/** All that a night gives its user. */
async function outcomeOf(artifacts, { code, stdout, stderr }) {
  assert([0, 3].includes(code), `a run that was left alone ended with ${code}:\n${stderr}`);
  const file = new Uint8Array(fs.readFileSync(join(artifacts, 'results/latest/result.parquet'))).buffer;
  return { code, changes: JSON.parse(stdout), rows: await parquetReadObjects({ file, compressors }) };
}

/** Two dumps take turns, so two undisturbed nights after the first show what every night must give. */
async function calmNights() {
  const nights = [];
  for (const night of [0, 1, 2]) {
    writeDump(night % 2);
    const started = performance.now();
    const ended = await start(calm, dateOf(night)).ended;
    nights.push({ ms: performance.now() - started, outcome: await outcomeOf(calm, ended) });
    // The troubled history starts from the same first night.
    if (night === 0) fs.cpSync(calm, troubled, { recursive: true, verbatimSymlinks: true });
  }
  assert(nights[1].outcome.changes.length > 0 && nights[1].outcome.code === 3, 'the two dumps give the same outliers');
  return { expected: [nights[2].outcome, nights[1].outcome], runMs: Math.min(nights[1].ms, nights[2].ms) };
}

function dateOf(night) {
  return new Date(Date.UTC(2020, 0, 1 + night)).toISOString().slice(0, 10);
}

function leftovers() {
  const places = [home, join(troubled, 'results')].flatMap((place) => [place, join(place, '.lock')]);
  const paths = places.flatMap((place) => namesIn(place).map((name) => join(place, name)));
  return paths.filter((path) => /\.oddpath-[^/]*$|\.lock\/./.test(path));
}

/** Returns the wrapper that a run needs for that, if any. */
function fillDisk() {
  if (!options.disk) return ['sh', '-c', `ulimit -f ${random.below(12)}; exec "$@"`, 'sh'];
  fs.writeFileSync(filler, Buffer.alloc(Math.max(0, freeBytes() - 4096 * random.below(24))));
  return [];
}

/** In a container, the signal goes to its first process, as a scheduler's does. */
function send(child, signal, isContained) {
  try {
    const pid = isContained
      ? Number(fs.readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8'))
      : child.pid;
    return pid > 0 && child.exitCode === null && process.kill(pid, signal);
  } catch {
    return false;
  }
}

/** Returns how the run ended, and whether the signal ended it. */
async function disturb(date, stop, runMs) {
  const signal = SIGNALS[stop % SIGNALS.length];
  const isFull = stop % FULL_DISK_EVERY === FULL_DISK_EVERY - 1;
  const isContained = random.chance(CONTAINER_SHARE) && options.containers;
  const container = ['unshare', '-rupf', '--mount-proc', 'sh', '-c', `hostname node${stop}; exec "$@"`, 'sh'];
  const moment = LATEST_MOMENT * runMs * random.fraction();
  const [before, runsBefore] = [leftovers(), namesIn(join(home, 'runs'))];
  const { child, ended } = start(troubled, date, [...(isContained ? container : []), ...(isFull ? fillDisk() : [])]);
  let isOver = false;
  const over = ended.then(() => {
    isOver = true;
  });
  // Node's own start is no part of the pipeline, so most moments count from the run's first trace.
  if (isContained || random.chance(0.9)) {
    const isNew = (path) => !before.includes(path);
    while (!isOver && !leftovers().some(isNew) && namesIn(join(home, 'runs')).length === runsBefore.length)
      await sleep(4);
  }
  await Promise.race([sleep(moment), over]);
  const isSent = !isOver && send(child, signal, isContained);
  const result = await ended;
  fs.rmSync(filler, { force: true });
  const metFullDisk = isFull && /no room to write/.test(result.stderr);
  // unshare cannot pass on a death by SIGKILL, and fails instead.
  const isStopped =
    isSent &&
    (result.code === 128 + constants.signals[signal] || (isContained && signal === 'SIGKILL' && result.code === 1));
  assert(isStopped || metFullDisk || [0, 3].includes(result.code), `${signal} gave ${result.code}:\n${result.stderr}`);
  if (!isStopped || signal !== 'SIGKILL') {
    const left = leftovers().filter((path) => !before.includes(path) && !/oddpath-(chunks|previous)$/.test(path));
    assert.deepEqual(left, [], `${signal} left a draft or a lock:\n${result.stderr}`);
  }
  if (isSent && !isStopped) count('signals that came as the run ended');
  if (isFull) count('runs on a full disk');
  if (metFullDisk) count('runs that failed for lack of room');
  if (/lock lapses/.test(result.stderr)) count('runs that waited for a lock to lapse');
  if (isStopped) {
    const stage = [...result.stderr.matchAll(/^\[(\w+)\] Running/gm)].at(-1)?.[1];
    count(`stops by ${signal}`);
    count(`stops ${stage ? `in or after ${stage}` : 'before any stage'}`);
    if (isContained) count('stops in a container');
  }
  return { result, isStopped, isWhole: !isStopped && !metFullDisk };
}

function checkNight(night) {
  assert.deepEqual(leftovers(), []);
  const filed = namesIn(join(troubled, 'results')).filter((name) => !name.startsWith('.'));
  assert.deepEqual(filed, [dateOf(night - 1), dateOf(night), 'latest']);
  for (const run of namesIn(join(home, 'runs'))) {
    const read = (name) => fs.readFileSync(join(home, 'runs', run, name), 'utf8');
    const hasStarted =
      fs.existsSync(join(home, 'runs', run, 'events.jsonl')) && /^.*"run-started".*\n/.test(read('events.jsonl'));
    if (hasStarted) count(`runs recorded as ${JSON.parse(read('timing.json')).outcome}`);
  }
  fs.rmSync(join(home, 'runs'), { recursive: true });
}

fs.mkdirSync(join(folder, 'data/dumps'), { recursive: true });
const statement = (_, i) => `FIND OUTLIERS FROM author{"A${i}"}.paper.author JUDGED BY author.paper.venue TOP 3;\n`;
fs.writeFileSync(join(folder, 'queries.txt'), Array.from({ length: 12 }, statement).join(''));
let stops = 0;
try {
  const { expected, runMs } = await calmNights();
  for (let night = 1, attempt = 0; stops < Number(options.stops); night++) {
    writeDump(night % 2);
    let last;
    do {
      last = await disturb(dateOf(night), attempt++, runMs);
      if (last.isStopped) stops++;
    } while (!last.isWhole && stops < Number(options.stops) && !random.chance(RERUNS_LEFT_ALONE));
    const result = last.isWhole ? last.result : await start(troubled, dateOf(night)).ended;
    if (!last.isWhole && /lock lapses/.test(result.stderr)) count('runs that waited for a lock to lapse');
    assert.deepEqual(await outcomeOf(troubled, result), expected[night % 2]);
    checkNight(night);
    count('nights with the right rows');
  }
} catch (error) {
  console.error(`Failed after ${stops} stops. The files are kept in ${folder} and ${troubled}.`);
  throw error;
}
for (const path of [troubled, folder]) fs.rmSync(path, { recursive: true });
console.log(JSON.stringify({ stops, ...Object.fromEntries(Object.entries(tallies).sort()) }, null, 2));
