// The best whole plan of a tiny network, by trying every one in exact arithmetic.
import { decimal, equationsOf } from './rational-simplex.mjs';

/** Every arc and variable node must have finite bounds. `objective` is a fraction. */
export function enumerateWholePlans(problem) {
  const { variables, sides } = equationsOf(problem);
  const nodeCount = problem.nodes.length;
  const elements = variables.slice(0, variables.length - problem.constraints.length);
  const limits = variables.slice(elements.length);
  const values = [];
  const total = (amountOf) =>
    elements.reduce((sum, each, at) => sum.add(decimal(amountOf(each)).mul(values[at])), decimal(0));
  const isBalanced = (node) =>
    elements.reduce((sum, { entries }, at) => sum + entries[node] * values[at], 0) === sides[node];
  const isWithin = ({ min, max }, row) => {
    const used = total(({ entries }) => entries[nodeCount + row]);
    return (min === -Infinity || used.gte(decimal(min))) && (max === Infinity || used.lte(decimal(max)));
  };

  let objective;
  (function extend(at) {
    if (at < elements.length) {
      for (values[at] = Math.ceil(elements[at].min); values[at] <= elements[at].max; values[at]++)
        extend(at + 1);
    } else if (problem.nodes.every((_, node) => isBalanced(node)) && limits.every(isWithin)) {
      const cost = total((each) => each.cost);
      if (!objective || cost.lt(objective)) objective = cost;
    }
  })(0);
  return { status: objective ? 'optimal' : 'infeasible', objective };
}
