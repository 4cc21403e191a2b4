import { checkOptions, wholeNumber } from '../input/checks';
import { seededDraw } from '../random';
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
  const min = wholeNumber(input.min ?? 1, 'min', Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const max = wholeNumber(input.max ?? 100, 'max', min, Number.MAX_SAFE_INTEGER);
  const draw = seededDraw(input.seed ?? 0);
  const costs = Array.from({ length: criteria }, () =>
    Array.from({ length: sites }, () => Array.from({ length: clients }, () => draw(min, max))),
  );
  return createProblem({ costs, p: input.p });
}
