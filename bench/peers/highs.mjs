// The textbook models, for the `highs` package.
import loadHighs from 'highs';

const highs = await loadHighs();

/** `rows` are [lower, upper]; a column has a `cost` and `entries` of [row, value], and is 0 or 1. */
function modelOf(rows, columns) {
  const [numRows, numCols, starts] = [rows.length, columns.length, [0]];
  for (const { entries } of columns) starts.push(starts.at(-1) + entries.length);
  const entries = columns.flatMap((column) => column.entries);
  return {
    numRows,
    numCols,
    colCost: columns.map(({ cost = 0 }) => cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map(() => 1),
    rowLower: rows.map(([lower]) => lower),
    rowUpper: rows.map(([, upper]) => upper),
    matrix: {
      format: 'csc',
      numRows,
      numCols,
      starts,
      indices: entries.map(([row]) => row),
      values: entries.map(([, value]) => value),
    },
    integrality: columns.map(() => 1),
  };
}

function minimise(model) {
  return highs.withModel(model, (solver) => {
    solver.options.set({ output_flag: false, mip_rel_gap: 0 });
    solver.run();
    return solver.getModelStatus() === highs.constants.modelStatus.optimal
      ? solver.getObjectiveValue()
      : Infinity;
  });
}

export function assignmentModel({ costs }) {
  const size = costs.length;
  const cells = costs.flatMap((layer, k) =>
    layer.flatMap((line, i) =>
      line.map((cost, j) => ({ cost, entries: [k, size + i, 2 * size + j].map((row) => [row, 1]) })),
    ),
  );
  return modelOf(Array(3 * size).fill([1, 1]), cells);
}

export const assignmentMip = (problem) => minimise(assignmentModel(problem));

/** The ε-constraint method, with a bisection over set covers for each criterion in turn. */
export function frontByCovers({ costs, p }) {
  const clients = costs[0][0].length;
  const isCovered = (radii) =>
    minimise(
      modelOf(
        [...Array(2 * clients).fill([1, Infinity]), [0, p]],
        costs[0].map((_, i) => ({
          entries: [
            ...radii.flatMap((radius, k) =>
              costs[k][i].flatMap((cost, j) => (cost <= radius ? [[k * clients + j, 1]] : [])),
            ),
            [2 * clients, 1],
          ],
        })),
      ),
    ) < Infinity;
  const [firsts, seconds] = costs.map((matrix) => [...new Set(matrix.flat())].sort((a, b) => a - b));
  const leastIndex = (low, high, holds) => {
    while (low < high) {
      const middle = (low + high) >> 1;
      if (holds(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  };
  const front = [];
  for (
    let [first, limit] = [0, seconds.length - 1];
    limit >= 0 && isCovered([Infinity, seconds[limit]]);
    limit--
  ) {
    first = leastIndex(first, firsts.length - 1, (at) => isCovered([firsts[at], seconds[limit]]));
    limit = leastIndex(0, limit, (at) => isCovered([firsts[first], seconds[at]]));
    front.push([firsts[first], seconds[limit]]);
  }
  return front;
}
