// A first guess at the multipliers of a large network. With the constraints replaced by prices on the uses,
// a pivot costs no more than in a plain network. The best prices maximise the Lagrangian bound, which is nearly
// smooth when many arcs carry flow, so a few quasi-Newton steps come close to them.
import type { Steps } from '../driver';
import { largestMagnitude } from '../exact/magnitude';
import { type Box, MOST_PRICE, typicalPrice } from './constraints';
import { Curvature } from './curvature';
import { priceOfUses } from './network';
import type { Search } from './search';
import type { Simplex } from './simplex';

const MOST_STEPS = 30;
/** No step is more than this many times the prices so far, since going too far and back costs many pivots. */
const MOST_GROWTH = 3;
/** Once a short step changes the plan no more often than this, exact pivots are the quicker way on. */
const FEW_MOVES = 20;

/** From the optimum without the constraints. It leaves the plan that is optimal at the prices in the box's centre. */
export function* estimateMultipliers(search: Search): Steps<Box | 'stopped' | undefined> {
  const { simplex } = search;
  const { model, plan } = simplex;
  const [min, max] = [model.lower, model.upper].map((bounds) =>
    bounds.subarray(model.firstSlack, model.firstArtificial),
  );
  const currentTotals = (): Float64Array => plan.constraintTotals(model.firstSlack).slice();
  const moves = (): number => simplex.pivots - simplex.degeneratePivots;
  let totals = currentTotals();
  if (totals.every((total, row) => min[row] <= total && total <= max[row])) return undefined;

  search.phase = 'meeting the constraints';
  // Where no plan meets the constraints, the prices would rise without end.
  const mostPrice = MOST_PRICE * typicalPrice(model);
  const curvature = new Curvature(model, plan.value);
  let box: Box = { centre: new Float64Array(model.constraintCount), radius: 0 };
  for (let count = 0; count < MOST_STEPS; count++) {
    const [movesBefore, totalsBefore] = [moves(), totals];
    const prices = towards(curvature.bestPrices(box.centre, totals, min, max), box.centre);
    if (!(largestMagnitude(prices) <= mostPrice)) break;
    chargeForUses(simplex, prices);
    const ending = yield* search.pivotRoughly();
    if (ending === 'stopped') return ending;
    if (ending === 'unbounded') break;

    totals = currentTotals();
    const penalties = prices.map(
      (price, row) => price && price * ((price < 0 ? max : min)[row] - totals[row]),
    );
    search.review(
      false,
      penalties.reduce((sum, penalty) => sum + penalty, 0),
    );
    const step = difference(prices, box.centre);
    curvature.learn(step, difference(totals, totalsBefore));
    box = { centre: prices, radius: largestMagnitude(step) / 2 };
    if (moves() - movesBefore <= FEW_MOVES && 8 * box.radius <= largestMagnitude(prices)) break;
  }
  return box;
}

const difference = (first: Float64Array, second: Float64Array): Float64Array =>
  first.map((value, at) => value - second[at]);

function towards(target: Float64Array, prices: Float64Array): Float64Array {
  const step = difference(target, prices);
  const share = (MOST_GROWTH * largestMagnitude(prices)) / largestMagnitude(step);
  return share > 0 && share < 1 ? prices.map((price, row) => price + share * step[row]) : target;
}

function chargeForUses(simplex: Simplex, prices: Float64Array): void {
  const { model } = simplex;
  const { cost, trueCost, uses, firstSlack } = model;
  for (let element = 0; element < firstSlack; element++)
    cost[element] = trueCost[element] - priceOfUses(uses, element, prices);
  model.areCostsWhole = false;
  simplex.reprice();
}
