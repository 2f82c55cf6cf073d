export { clearAt, collect, dot, scatter, squaredNorm } from './accumulator';
export { multiplyRows } from './multiply';
export { addPacked, clearHeads, clearPacked, dotPacked, packRows, sumColumns } from './packed';
export { clearPush, preparePush, push } from './push';
export { spread } from './spread';
export { advanceRows, throughColumns } from './sweep';
