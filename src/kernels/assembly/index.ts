export { clearAt, collect, dot, scatter, squaredNorm } from './accumulator';
export { multiplyRows } from './multiply';
export { packRows, sumColumns } from './packed';
export { projectPacked, projectSparse } from './projections';
export { clearPush, preparePush, push } from './push';
export { shortlist } from './shortlist';
export { spread } from './spread';
export { advanceRows, throughColumns } from './sweep';
