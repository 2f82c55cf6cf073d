/** Apart from the method, so that the command's help does not load it. */
export const USUAL_MAX_SIZE = 2000;
