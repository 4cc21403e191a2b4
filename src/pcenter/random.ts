import { checkOptions, wholeNumber } from '../input/checks';
import { randomCosts } from '../random';
import { type PCenterProblem, createProblem } from './problem';

export interface RandomPCenterInput {
  sites: number;
  clients: number;
  p: number;
  /** 2 by default. */
  criteria?: number;
  /** Costs are whole numbers, uniform from `min` (1) to `max` (100). */
  min?: number;
  max?: number;
  /** 0 by default. */
  seed?: number;
}

const MOST_COSTS = 100_000_000;

export function randomProblem(input: RandomPCenterInput): PCenterProblem {
  checkOptions(input, ['sites', 'clients', 'p', 'criteria', 'min', 'max', 'seed'], 'pcenter.random');
  const criteria = wholeNumber(input.criteria ?? 2, 'criteria', 1);
  const sites = wholeNumber(input.sites, 'sites', 1);
  const clients = wholeNumber(input.clients, 'clients', 1);
  wholeNumber(criteria * sites * clients, 'criteria × sites × clients', 1, MOST_COSTS);
  return createProblem({ costs: randomCosts([criteria, sites, clients], input), p: input.p });
}
