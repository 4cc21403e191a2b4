/** The paper's sets I and J: the rows, or the columns, that no layer has taken yet. */
export class FreeIndices {
  /** Ascending. */
  list: Int32Array;
  readonly isFree: Uint8Array;

  constructor(size: number) {
    this.list = new Int32Array(size).map((_, index) => index);
    this.isFree = new Uint8Array(size).fill(1);
  }

  take(index: number): void {
    const at = this.list.indexOf(index);
    this.list = this.list.copyWithin(at, at + 1).subarray(0, -1);
    this.isFree[index] = 0;
  }
}
