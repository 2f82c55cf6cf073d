/** How to draw a table. Each name is a column's, and serves as its label. */
export interface Chart {
  /** In a grid, `series` gives the number in a cell. */
  readonly kind: 'line' | 'bar' | 'grid';
  readonly x: string;
  readonly y: string;
  readonly series?: string;
  readonly log?: 'x' | 'y' | 'xy';
}
