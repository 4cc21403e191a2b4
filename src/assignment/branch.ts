// Branch and bound over a list of cells. A node tightens the Lagrangian bound, drops the cells that cannot be in
// a cheap enough solution, and tries each cell of the line that has fewest left.
import type { Meter } from '../driver';
import type { Draw } from '../random';
import { Relaxation, keepCells, reducedCost, roundingMargin } from './bound';
import { type Cells, emptyCells } from './cube';
import type { Triple } from './problem';

const NODE_ITERATIONS = 12;

export class BranchAndBound {
  /** The best solution found, numbered as the cells are. */
  best?: Triple[];
  private readonly relaxation: Relaxation;
  private readonly levels: Cells[] = [];
  private readonly path: Triple[] = [];
  private readonly degrees: Int32Array;
  private readonly minima: Float64Array;

  /**
   * @param cutoff Only solutions that cost at most this are wanted. Each one found lowers it by `grain`.
   * @param floor No solution is cheaper, so one that costs this ends the search.
   */
  constructor(
    private readonly root: Cells,
    private cutoff: number,
    private readonly floor: number,
    private readonly grain: number,
    private readonly draw: Draw,
    private readonly meter: Meter,
  ) {
    this.relaxation = new Relaxation(root.size);
    this.degrees = new Int32Array(3 * root.size);
    this.minima = new Float64Array(3 * root.size);
  }

  /** Yields at every node, as a chance to pause or give up. When it ends, nothing better than `best` exists. */
  search(prices: Float64Array): Generator<void, void> {
    return this.visit(this.root, Uint16Array.from(this.degrees.keys()), prices.slice(), 0);
  }

  private *visit(cells: Cells, open: Uint16Array, prices: Float64Array, paid: number): Generator<void, void> {
    const { size } = cells;
    if (open.length === 0) {
      if (paid <= this.cutoff) [this.best, this.cutoff] = [[...this.path], paid - this.grain];
      return;
    }
    yield;
    const margin = roundingMargin(prices, this.grain);
    const slack = (): number => this.cutoff + margin - paid - bound;
    const enough = this.cutoff + margin - paid;
    this.dropByMinima(cells, open, enough);
    if (this.scarcestLine(cells, open) < 0) return;
    const bound: number = this.relaxation.tighten(
      cells,
      open,
      prices,
      NODE_ITERATIONS,
      enough + this.grain / 2,
      enough,
    );
    this.meter.work += (NODE_ITERATIONS + 7) * (cells.count + open.length) + 300;
    const room = slack();
    if (room < 0) return;
    keepCells(cells, cells, (cell) => reducedCost(cells, prices, cell) <= room);
    const line = this.scarcestLine(cells, open);
    if (line < 0) return;

    const lines = line < size ? cells.layer : line < 2 * size ? cells.row : cells.column;
    const choices: { cell: number; extra: number; tie: number }[] = [];
    for (let cell = 0; cell < cells.count; cell++) {
      if (lines[cell] === line)
        choices.push({
          cell,
          extra: reducedCost(cells, prices, cell),
          tie: this.crowding(cells, cell) + this.draw(0, 1023) / 512,
        });
    }
    for (const { cell, extra } of choices.sort((a, b) => a.extra - b.extra || a.tie - b.tie)) {
      if (extra > slack() || this.cutoff < this.floor) return;
      const [layer, row, column, left] = [
        cells.layer[cell],
        cells.row[cell],
        cells.column[cell],
        slack() - extra,
      ];
      const rest = keepCells(
        cells,
        this.level(cells.count),
        (other) =>
          cells.layer[other] !== layer &&
          cells.row[other] !== row &&
          cells.column[other] !== column &&
          reducedCost(cells, prices, other) <= left,
      );
      this.meter.work += 2 * cells.count;
      this.path.push([layer, row - size, column - 2 * size]);
      yield* this.visit(
        rest,
        open.filter((other) => other !== layer && other !== row && other !== column),
        prices.slice(),
        paid + cells.cost[cell],
      );
      this.path.pop();
    }
  }

  /**
   * Drops the cells that are too dear even if every other layer (or row, or column) gets its cheapest.
   * Prices that are best overall can miss those, and on layered costs such as Grundel's that decides everything.
   */
  private dropByMinima(cells: Cells, open: Uint16Array, enough: number): void {
    const { count, layer, row, column, cost } = cells;
    const minima = this.minima.fill(Infinity);
    for (let cell = 0; cell < count; cell++) {
      if (cost[cell] < minima[layer[cell]]) minima[layer[cell]] = cost[cell];
      if (cost[cell] < minima[row[cell]]) minima[row[cell]] = cost[cell];
      if (cost[cell] < minima[column[cell]]) minima[column[cell]] = cost[cell];
    }
    const spare = [enough, enough, enough];
    open.forEach((line, at) => (spare[Math.floor((3 * at) / open.length)] -= minima[line]));
    const [byLayer, byRow, byColumn] = spare;
    keepCells(
      cells,
      cells,
      (cell) =>
        cost[cell] - minima[layer[cell]] <= byLayer &&
        cost[cell] - minima[row[cell]] <= byRow &&
        cost[cell] - minima[column[cell]] <= byColumn,
    );
  }

  /** Room for the cells of a child of the current node. */
  private level(room: number): Cells {
    const depth = this.path.length;
    if (!(this.levels[depth]?.cost.length >= room)) this.levels[depth] = emptyCells(this.root.size, room);
    return this.levels[depth];
  }

  /** How many cells taking this one rules out. Of equally cheap cells, the one that leaves most goes first. */
  private crowding({ layer, row, column }: Cells, cell: number): number {
    return this.degrees[layer[cell]] + this.degrees[row[cell]] + this.degrees[column[cell]];
  }

  /** The open line with the fewest cells, or −1 if one has none. */
  private scarcestLine({ count, layer, row, column }: Cells, open: Uint16Array): number {
    const degrees = this.degrees.fill(0);
    for (let cell = 0; cell < count; cell++) {
      degrees[layer[cell]]++;
      degrees[row[cell]]++;
      degrees[column[cell]]++;
    }
    let scarcest = open[0];
    for (let at = 1; at < open.length; at++) if (degrees[open[at]] < degrees[scarcest]) scarcest = open[at];
    return degrees[scarcest] === 0 ? -1 : scarcest;
  }
}
