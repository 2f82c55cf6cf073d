/** A text as one word of a POSIX shell, which reads it as it is. */
export function shellWord(text: string): string {
  return /^[\w./-][\w./,:=-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
