/** Enough for any page that a phone reads whole by default. */
const FIRST_CAPACITY = 512;

/** A growing table of integers. It lies outside the heap, so the garbage collector never has to move it. */
export class IntRows<Column extends number> {
  length = 0;
  private cells: Int32Array;

  constructor(private readonly width: number) {
    this.cells = new Int32Array(width * FIRST_CAPACITY);
  }

  /** Appends a row of zeros, and gives its number. */
  add(): number {
    if (this.length * this.width === this.cells.length) this.grow();
    return this.length++;
  }

  get(row: number, column: Column): number {
    return this.cells[row * this.width + column] ?? 0;
  }

  set(row: number, column: Column, value: number): void {
    this.cells[row * this.width + column] = value;
  }

  private grow(): void {
    const cells = new Int32Array(2 * this.cells.length);
    cells.set(this.cells);
    this.cells = cells;
  }
}
