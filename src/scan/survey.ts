import type { Reporter } from '../common/reporter.js';
import { withProgress } from '../common/reporter.js';
import { vertexType } from '../graph/network/network.js';
import type { Session } from '../query/session.js';
import { Describer } from './describe.js';
import type { Kind, Survey } from './finding.js';
import { KINDS } from './finding.js';
import type { Question } from './pose/questions.js';
import { poseQuestions } from './pose/questions.js';
import { statementForAll } from './pose/statements.js';
import { MixesByPath } from './profile/mixes.js';
import { Causes } from './sift/causes.js';
import type { Lead } from './sift/sift.js';
import { sift } from './sift/sift.js';

export const MOST_FINDINGS = 60;
/** How many findings of each kind chance may give in a whole scan. A kind's questions share that by their merit. */
const ALLOWANCES: Record<Kind, number> = { unlike: 1, volume: 0.3, lockstep: 0.2, changed: 0.5 };
/** Each kind accounts for some of what the later ones would find. */
const ORDER: readonly Kind[] = ['lockstep', 'volume', 'changed', 'unlike'];

export interface SurveyOptions {
  /** In seconds. */
  readonly budget?: number;
  readonly reporter: Reporter;
}

/** The clearest of each kind in turn, so that one kind cannot crowd out the others. */
function clearest(leads: readonly Lead[]): Lead[] {
  const byKind = KINDS.map((kind) =>
    leads.filter(({ question }) => question.kind === kind).sort((a, b) => a.byChance - b.byChance),
  );
  let depth = MOST_FINDINGS;
  while (byKind.reduce((total, { length }) => total + Math.min(length, depth), 0) > MOST_FINDINGS) depth--;
  return byKind.flatMap((own) => own.slice(0, depth));
}

async function scoresOf(session: Session, question: Question, count: number): Promise<Float64Array> {
  const { vertices, scores } = await session.scores({
    name: 'scan',
    text: statementForAll(session.engine.network, question),
  });
  const all = new Float64Array(count).fill(NaN);
  for (let at = 0; at < vertices.length; at++) all[vertices[at]] = scores[at];
  return all;
}

/** Asks the four questions of the types worth judging, and keeps what stands clear. */
export async function survey(session: Session, { budget, reporter }: SurveyOptions): Promise<Survey> {
  const { engine } = session;
  const { questions, unasked } = poseQuestions(engine.network, budget);
  const ofKind = (kind: Kind): Question[] => questions.filter((question) => question.kind === kind);
  const shareOf = ({ kind, merit }: Question): number =>
    merit ** 2 / ofKind(kind).reduce((total, other) => total + other.merit ** 2, 0);
  const mixes = new MixesByPath(
    engine,
    ofKind('unlike').map(({ path }) => path),
  );
  const causes = new Causes(engine, questions);
  const asked: Survey['asked'][number][] = [];
  await withProgress(reporter.progress('Asking', questions.length, 'questions'), async (progress) => {
    for (const question of ORDER.flatMap(ofKind)) {
      const { kind, path, written } = question;
      const tested = vertexType(engine.network.schema, path.from).count;
      let scores: Promise<Float64Array> | undefined;
      const leads = await sift({
        engine,
        question,
        allowance: ALLOWANCES[kind] * shareOf(question),
        explained: causes.explained(question),
        mixes: () => mixes.of(path),
        scores: () => (scores ??= scoresOf(session, question, tested)),
      });
      for (const lead of leads) causes.add(lead);
      asked.push({ kind, type: path.from, path: written, tested });
      progress.advance(1);
    }
  });
  const leads = causes.distinct();
  const describer = new Describer(engine);
  const findings = clearest(leads).map((lead) => describer.finding(lead, lead.byChance / shareOf(lead.question)));
  return { findings, heldBack: leads.length - findings.length, asked, unasked };
}
