// Long passes that have nothing to report on the way. They only mark where they can be paused or dropped,
// so that a time limit also holds while a solver is preparing, or checking its answer.
import type { Checkpoint, Steps } from './driver';

/** Each `yield` is a chance to pause. It is cheap, but not free: yield after a batch of entries, not after each. */
export type Work<Result> = Generator<void, Result, void>;

const STEP_MS = 5;

/**
 * Runs the work as a solver's steps. Returns undefined if it was dropped.
 * @param graceMs How long it may still run once it is told to stop. That is for work without which there is
 * no answer at all, and one solve's graces must add up to well under the half second that a time limit allows.
 */
export function* untilStopped<Result>(
  work: Work<Result>,
  checkpoint: () => Checkpoint,
  graceMs = 0,
): Steps<Result | undefined> {
  let dropAt = Infinity;
  let stepEnd = performance.now() + STEP_MS;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    const now = performance.now();
    if (now < stepEnd) continue;
    if (yield checkpoint()) dropAt = Math.min(dropAt, now + graceMs);
    if (now >= dropAt) return undefined;
    stepEnd = performance.now() + STEP_MS;
  }
}

/** Runs the work to its end, without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

/** The same work, with no pause in its first milliseconds. */
export function* withHeadStart<Result>(work: Work<Result>, milliseconds: number): Work<Result> {
  const end = performance.now() + milliseconds;
  let step = work.next();
  while (!step.done && performance.now() < end) step = work.next();
  if (step.done) return step.value;
  yield;
  return yield* work;
}
