import { RunError } from '../../common/errors.js';

export interface Walk {
  readonly restart: number;
  /** An absolute L1 error. */
  readonly tolerance: number;
}

export const USUAL_WALK: Walk = { restart: 0.15, tolerance: 1e-9 };
/** Of local push. */
export const USUAL_ERROR = 0.0003;

export function notConverged({ tolerance }: Walk): RunError {
  return new RunError(
    `The walk does not converge to ${tolerance}, which rounding may forbid. Raise --tolerance or --restart.`,
  );
}
