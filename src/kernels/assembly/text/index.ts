export { expandLz4, expandSnappy, gatherPrefixed } from './expand';
export { writeIntegers } from './integers';
export { lookUp, lookUpAll, placeKeys } from './keys';
export { parseNumbers } from './numbers';
export { gatherCells, splitRows } from './split';
export { cutAsciiWords, cutWords } from './terms';
export { parseTimes } from './times';
