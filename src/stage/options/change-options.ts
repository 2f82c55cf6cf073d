import { described, flag, rowOutput, wholeNumber } from './kinds.js';

/** The options of the stages that compare two results. */
export const changeOptions = {
  minMove: described(wholeNumber(1).default(1), 'List an outlier as moved from this many ranks on'),
  failOnNew: flag('Exit with code 3 if there are new outliers'),
  ...rowOutput,
};
