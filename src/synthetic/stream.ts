// A forum: groups of regulars who talk about a topic for a year or two, askers who come once, and planted outliers who
// are as active as a regular but talk to anyone about anything. Scale 1 has the size of the COTILES paper's Stack
// Exchange stream. Another scale makes it longer or shorter, not denser.
import { Random, runningTotals } from '../common/random.js';
import { tableOf } from '../common/table.js';
import { DAY_MS } from '../common/units.js';
import { FIELDS } from './bibliography/fields.js';
import type { Generator, Piece } from './generator.js';

const EVENTS = 542_120;
const USERS = 87_438;
const LABELS = 2615;
const START_SECONDS = Date.UTC(2010, 0) / 1000;
const SECONDS = (3652 * DAY_MS) / 1000;
const GROUPS = 60;
const TOPIC_LABELS = 14;
/** In events of the whole stream: a group lasts about a year and a half, and an outlier half a year. */
const GROUP_LIFE = 80_000;
const OUTLIER_LIFE = 27_000;
const OUTLIERS = 30;
const OUTLIER_SHARE = 0.03;
/** Of a regular's threads, those that reach into another group. */
const STRAY_SHARE = 0.02;
const EVENTS_PER_PIECE = 5000;

interface Group {
  readonly members: readonly number[];
  readonly topic: readonly string[];
}

const WORDS = [...new Set(FIELDS.flatMap(({ words }) => words))];
const labelName = (label: number): string =>
  `${WORDS[label % WORDS.length]}${label < WORDS.length ? '' : `-${Math.floor(label / WORDS.length) + 1}`}`;

export class StreamGenerator implements Generator {
  readonly records: number;
  readonly unit = 'event';
  private readonly random: Random;
  private readonly userCount: number;
  private readonly groups: Group[];
  private readonly outliers: number[];
  private readonly planted = new Set<number>();
  private readonly labelRanks = runningTotals(TOPIC_LABELS, (rank) => 1 / (rank + 1));
  /** Ids are handed out on first use, so that the users come to the wanted number. */
  private readonly ids = new Map<number, number>();
  private people = 0;
  private topics = 0;
  private written = 0;

  constructor(scale: number, seed: number) {
    this.records = Math.round(EVENTS * scale);
    this.userCount = Math.round(USERS * scale);
    this.random = new Random(seed);
    this.groups = Array.from({ length: GROUPS }, () => this.newGroup());
    this.outliers = Array.from({ length: OUTLIERS }, () => this.people++);
  }

  *pieces(): Iterable<Piece> {
    while (this.written < this.records) {
      const before = this.written;
      let text = '';
      while (this.written < Math.min(this.records, before + EVENTS_PER_PIECE)) text += this.thread();
      yield { text, records: this.written - before };
    }
  }

  truth(): ReturnType<Generator['truth']> {
    return {
      table: tableOf(
        { key: 'text' },
        [...this.planted].map((id) => ({ key: String(id) })),
      ),
      outliers: this.planted.size,
    };
  }

  private newGroup(): Group {
    const { random } = this;
    // Neighbouring topics share a few labels.
    const first = (TOPIC_LABELS - 3) * this.topics++;
    return {
      members: Array.from({ length: 6 + Math.floor(30 * random.fraction() ** 2) }, () => this.people++),
      topic: Array.from({ length: TOPIC_LABELS }, (_, i) => labelName((first + i) % LABELS)),
    };
  }

  private regular({ members }: Group): number {
    return members[Math.floor(members.length * this.random.fraction() ** 2)];
  }

  private thread(): string {
    const { random, groups, outliers } = this;
    const group = random.pick(groups);
    const labelsBy = (label: () => string): string =>
      [...new Set(Array.from({ length: 1 + random.below(4) }, label))].join();
    if (random.chance(OUTLIER_SHARE)) {
      const outlier = random.pick(outliers);
      const line = this.event(
        outlier,
        this.regular(group),
        labelsBy(() => labelName(random.below(LABELS))),
      );
      this.planted.add(this.ids.get(outlier) as number);
      return line;
    }
    const labels = labelsBy(() => group.topic[random.weighted(this.labelRanks)]);
    const isNewcomer = this.ids.size < (this.userCount * (this.written + 1)) / this.records;
    const asker = isNewcomer ? this.people++ : this.regular(random.chance(STRAY_SHARE) ? random.pick(groups) : group);
    let text = '';
    let replied = asker;
    for (
      let replies = 1 + Math.floor(5 * random.fraction() ** 2);
      replies > 0 && this.written < this.records;
      replies--
    ) {
      const replier = this.regular(group);
      const target = random.chance(0.4) ? replied : asker;
      if (replier !== target) text += this.event(replier, target, labels);
      replied = replier;
    }
    return text;
  }

  private event(from: number, to: number, labels: string): string {
    const { random, ids } = this;
    if (random.chance(GROUPS / GROUP_LIFE)) this.groups[random.below(GROUPS)] = this.newGroup();
    if (random.chance(OUTLIERS / OUTLIER_LIFE)) this.outliers[random.below(OUTLIERS)] = this.people++;
    for (const person of [from, to]) if (!ids.has(person)) ids.set(person, ids.size + 1);
    const seconds = START_SECONDS + Math.floor((SECONDS * (this.written++ + random.fraction())) / EVENTS);
    return `${ids.get(from)}\t${ids.get(to)}\t${seconds}\t${labels}\n`;
  }
}
