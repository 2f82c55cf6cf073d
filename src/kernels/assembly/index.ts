export { clearAt, collect, dot, scatter, squaredNorm } from './accumulator';
export { multiplyRows } from './multiply';
export { addPacked, clearPacked, dotPacked, packRows, sumColumns } from './packed';
export { spread } from './spread';
