// The textbook models, for the `highs` package.
import loadHighs from 'highs';

const highs = await loadHighs();

/** `rows` are [lower, upper]; a column has a `cost`, `entries` of [row, value], and is 0 or 1 unless `isFree`. */
function minimise(rows, columns) {
  const [numRows, numCols, starts] = [rows.length, columns.length, [0]];
  for (const { entries } of columns) starts.push(starts.at(-1) + entries.length);
  const entries = columns.flatMap((column) => column.entries);
  const model = {
    numRows,
    numCols,
    colCost: columns.map(({ cost = 0 }) => cost),
    colLower: columns.map(() => 0),
    colUpper: columns.map(({ isFree }) => (isFree ? Infinity : 1)),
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
    integrality: columns.map(({ isFree }) => (isFree ? 0 : 1)),
  };
  return highs.withModel(model, (solver) => {
    solver.options.set({ output_flag: false, mip_rel_gap: 0 });
    solver.run();
    return solver.getModelStatus() === highs.constants.modelStatus.optimal
      ? solver.getObjectiveValue()
      : Infinity;
  });
}

export function assignmentMip({ costs }) {
  const size = costs.length;
  const cells = costs.flatMap((layer, k) =>
    layer.flatMap((line, i) =>
      line.map((cost, j) => ({ cost, entries: [k, size + i, 2 * size + j].map((row) => [row, 1]) })),
    ),
  );
  return minimise(Array(3 * size).fill([1, 1]), cells);
}

/** Each client is assigned to one open site, and the radius is at least its cost. */
export function pcenterMip({ costs: [costs], p }) {
  const [sites, clients] = [costs.length, costs[0].length];
  const [radiusRow, linkRow] = [(j) => 1 + clients + j, (i, j) => 1 + 2 * clients + i * clients + j];
  const rows = [
    [p, p],
    ...Array(clients).fill([1, 1]),
    ...Array(clients + sites * clients).fill([-Infinity, 0]),
  ];
  return minimise(rows, [
    { cost: 1, isFree: true, entries: costs[0].map((_, j) => [radiusRow(j), -1]) },
    ...costs.map((line, i) => ({ entries: [[0, 1], ...line.map((_, j) => [linkRow(i, j), -1])] })),
    ...costs.flatMap((line, i) =>
      line.map((cost, j) => ({
        entries: [
          [1 + j, 1],
          [radiusRow(j), cost],
          [linkRow(i, j), 1],
        ].filter(([, value]) => value !== 0),
      })),
    ),
  ]);
}

/** The ε-constraint method, with a bisection over set covers for each criterion in turn. */
export function frontByCovers({ costs, p }) {
  const clients = costs[0][0].length;
  const isCovered = (radii) =>
    minimise(
      [...Array(2 * clients).fill([1, Infinity]), [0, p]],
      costs[0].map((_, i) => ({
        entries: [
          ...radii.flatMap((radius, k) =>
            costs[k][i].flatMap((cost, j) => (cost <= radius ? [[k * clients + j, 1]] : [])),
          ),
          [2 * clients, 1],
        ],
      })),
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
