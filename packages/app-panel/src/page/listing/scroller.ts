/** Browsers cap the height of an element, Firefox at about 17 million pixels. */
const MOST_PIXELS = 15_000_000;

/** Maps a scroll bar onto more rows than a browser can lay out. */
export class Scroller {
  readonly scrollHeight: number;
  /** Pixels of rows for each pixel scrolled. */
  private readonly gearing: number;

  constructor(
    private readonly rows: number,
    readonly rowHeight: number,
    readonly viewHeight: number,
  ) {
    this.scrollHeight = Math.min(rows * rowHeight, MOST_PIXELS);
    const geared = this.scrollHeight < rows * rowHeight;
    this.gearing = geared ? (rows * rowHeight - viewHeight) / (this.scrollHeight - viewHeight) : 1;
  }

  get rowsInView(): number {
    return Math.ceil(this.viewHeight / this.rowHeight);
  }

  /** The first row in view, counting from 1, and how many pixels of it lie above the top. */
  windowAt(scrollTop: number): { first: number; hidden: number } {
    const top = Math.max(
      0,
      Math.min(Math.round(scrollTop * this.gearing), this.rows * this.rowHeight - this.viewHeight),
    );
    return { first: Math.floor(top / this.rowHeight) + 1, hidden: top % this.rowHeight };
  }

  /** Where to scroll to have a row a third of the way down. */
  scrollTopFor(row: number): number {
    return Math.max(0, ((row - 1 - Math.floor(this.rowsInView / 3)) * this.rowHeight) / this.gearing);
  }

  shows(row: number, scrollTop: number): boolean {
    const top = (row - 1) * this.rowHeight - scrollTop * this.gearing;
    return top >= 0 && top + this.rowHeight <= this.viewHeight;
  }
}
