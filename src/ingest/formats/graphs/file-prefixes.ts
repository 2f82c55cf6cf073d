/** What keeps the keys of several files apart: each one's name without its ending, or else its position. */
export function filePrefixes(files: readonly string[]): string[] {
  const names = files.map((file) =>
    file.replace(/^.*[/\\]/, '').replace(/^out\.|\.(mtx|gml|graphml|gexf|xml)\b.*$/gi, ''),
  );
  const areDistinct = new Set(names).size === names.length;
  return names.map((name, at) => `${areDistinct ? name : at + 1}:`);
}
