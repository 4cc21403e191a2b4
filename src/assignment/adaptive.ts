// The adaptive algorithm of Tregubov and Medvedev (2018): build a solution, move the probabilities towards it,
// and keep the record. Despite the probabilities, it makes no random choice.
import type { Steps } from '../driver';
import { formatScalar } from '../exact/format';
import { oneOf, wholeNumber } from '../input/checks';
import { InputError, quote } from '../input/errors';
import { Construction, RULES, type SelectionRule } from './construction';
import { hamming } from './neighbourhood';
import { Probabilities, READINGS, type Reading } from './probabilities';
import { type AssignmentProblem, type Triple, costOf } from './problem';
import type { Schedule, SearchState } from './schedules';
import { type AssignmentSolution, solutionOf } from './solution';

export interface AdaptiveOptions {
  /** 100 by default. */
  iterations?: number;
  /** p_u: a number from 0 to 1 (0.1 by default), or a function of the iteration, counted from 1. */
  step?: number | Schedule;
  /** Which probabilities are carried on: 'averaged' (the default), 'separate' or 'plain'. */
  reading?: Reading;
  /** The selection rule: 'step3' (the default), or 'text' for the other sign that the paper prints. */
  rule?: SelectionRule;
  /** Keeps every iteration's solution, for assignment.explain and plot.probabilities. */
  trace?: boolean;
}

export interface Iteration {
  cost: number;
  best: number;
  /** From the previous iteration's solution; 0 in the first. */
  hamming: number;
  /** p_u, after clamping. */
  step: number;
}

export interface AdaptiveTrace {
  problem: AssignmentProblem;
  reading: Reading;
  rule: SelectionRule;
  solutions: Triple[][];
}

export interface AdaptiveResult extends Omit<AssignmentSolution, 'kind'> {
  kind: 'assignment.adaptive';
  /** Shorter than `iterations` if the run was stopped. */
  history: Iteration[];
  warnings: string[];
  trace?: AdaptiveTrace;
}

const MOST_ITERATIONS = 10_000_000;

/** The schedule, held to [0, 1]. The first step outside leaves a warning. */
function clamped(step: number | Schedule, warnings: string[]): Schedule {
  return (iteration, state) => {
    const value = typeof step === 'function' ? step(iteration, state) : step;
    const place = typeof step === 'function' ? `step at iteration ${iteration}` : 'step';
    if (typeof value !== 'number' || Number.isNaN(value)) {
      throw new InputError(
        `The ${place} is ${quote(value)}. Give a number from 0 to 1, or a function that returns one.`,
      );
    }
    if ((value < 0 || value > 1) && warnings.length === 0) {
      warnings.push(
        `The ${place} is ${formatScalar(value)}, which is no probability. Steps are clamped to [0, 1].`,
      );
    }
    return Math.min(1, Math.max(0, value));
  };
}

export function* adaptive(problem: AssignmentProblem, options: AdaptiveOptions): Steps<AdaptiveResult> {
  const iterations = wholeNumber(options.iterations ?? 100, 'iterations', 1, MOST_ITERATIONS);
  const reading = oneOf(options.reading ?? 'averaged', READINGS, 'reading');
  const rule = oneOf(options.rule ?? 'step3', RULES, 'rule');
  const warnings: string[] = [];
  const schedule = clamped(options.step ?? 0.1, warnings);
  const size = problem.costs.length;
  const probabilities = new Probabilities(size, reading);
  const construction = new Construction(problem.costs, probabilities, rule);

  const history: Iteration[] = [];
  const solutions: Triple[][] = [];
  const curves = (): Record<string, number[]> => ({
    current: history.map(({ cost }) => cost),
    best: history.map(({ best }) => best),
  });
  let record = { triples: [] as Triple[], cost: Infinity, iteration: 0 };
  let previous: Triple[] | undefined;
  for (let iteration = 1; iteration <= iterations; iteration++) {
    const triples = construction.build();
    const cost = costOf(problem, triples);
    if (cost < record.cost) record = { triples, cost, iteration };
    const measured = { cost, best: record.cost, hamming: hamming(previous ?? triples, triples) };
    const state: SearchState = {
      ...measured,
      size,
      iterations,
      sinceRecord: iteration - record.iteration,
      previousStep: history.at(-1)?.step,
    };
    const step = schedule(iteration, state);
    probabilities.update(triples, step);
    history.push({ ...measured, step });
    if (options.trace) solutions.push(triples);
    previous = triples;
    if (
      yield {
        task: 'Adaptive search',
        done: iteration,
        total: iterations,
        detail: `best ${formatScalar(record.cost)}`,
        curves,
      }
    )
      break;
  }
  construction.release();
  const trace = options.trace ? { trace: { problem, reading, rule, solutions } } : {};
  return { ...solutionOf(problem, record.triples), kind: 'assignment.adaptive', history, warnings, ...trace };
}
