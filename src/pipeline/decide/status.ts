import { errorMessage, explainSystemError, InputError } from '../../common/errors.js';
import { isArtifact, readArtifact } from '../../store/artifacts/artifact.js';
import type { Step } from '../pipeline.js';
import type { Digests } from './digests.js';
import { describeChange, type Stamp, stampOf } from './stamp.js';

export interface Status {
  readonly state: 'fresh' | 'stale' | 'missing';
  readonly reason: string;
}

const MISSING: Status = { state: 'missing', reason: 'it has not been built' };

function staleFor(failure: unknown): Status {
  const error = explainSystemError(failure);
  if (!(error instanceof InputError)) throw error;
  return { state: 'stale', reason: errorMessage(error).split('. ')[0] };
}

/** Whether the step's artifact is whole, and was built as `stamp` describes. */
export function statusOf(step: Step, stamp: Stamp, digests: Digests): Status {
  if (!isArtifact(step.folder)) return MISSING;
  try {
    return readArtifact(step.folder, undefined, (artifact) => {
      const change = describeChange(artifact.manifest.stamp as Stamp | undefined, stamp);
      if (change) return { state: 'stale', reason: change };
      digests.verify(artifact);
      return { state: 'fresh', reason: '' };
    });
  } catch (error) {
    return staleFor(error);
  }
}

/** The status of each step. It takes no lock and writes nothing. */
export async function survey(
  steps: readonly Step[],
  digests: Digests,
  isForced: (step: Step) => boolean = () => false,
): Promise<Map<string, Status>> {
  const statuses = new Map<string, Status>();
  const inspect = async (step: Step): Promise<Status> => {
    if (!isArtifact(step.folder)) return MISSING;
    if (isForced(step)) return { state: 'stale', reason: 'it is forced' };
    const unready = step.needs.find((need) => statuses.get(need)?.state !== 'fresh');
    if (unready) return { state: 'stale', reason: `it needs ${unready}, which is ${statuses.get(unready)?.state}` };
    return statusOf(step, await stampOf(step, digests), digests);
  };
  for (const step of steps) statuses.set(step.name, await inspect(step).catch(staleFor));
  return statuses;
}
