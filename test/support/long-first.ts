import { BaseSequencer } from 'vitest/node';

/** These start many processes or threads. */
const LONG = /(docs|interface|crashes|soak|signals|experiments\/pipelines|queue)\.test\.ts$/;

/** Without a record of earlier runs, Vitest goes by size, and a short file of long tests would end the run alone. */
export class LongFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => Number(LONG.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}
