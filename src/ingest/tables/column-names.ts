/** A column's name without case, blanks and punctuation, so that `Order ID` is `order_id`. */
export function columnKey(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]+/g, '');
}

export function findColumn(columns: readonly string[], name: string): number {
  return columns.includes(name)
    ? columns.indexOf(name)
    : columns.findIndex((column) => columnKey(column) === columnKey(name));
}
