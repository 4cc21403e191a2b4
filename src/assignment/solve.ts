import type { Checkpoint, Steps } from '../driver';
import { untilStopped } from '../work';
import type { AssignmentProblem } from './problem';
import { Proof } from './proof';
import { SolveRecord } from './record';
import type { AssignmentSolution } from './solution';
import { SECOND_GRACE_MS, survey } from './survey';

export function* solve(
  problem: AssignmentProblem,
  { maximize = false, seed = 0 }: { maximize?: boolean; seed?: number },
): Steps<AssignmentSolution> {
  const record = new SolveRecord(problem, maximize ? -1 : 1);
  const found = yield* survey(problem, { caller: 'assignment.solve', avoidsCells: true }, record.sign);
  if (found.greedy) record.offer(found.greedy);
  record.raise(found.bound);
  if (!found.isComplete) return record.toSolution();

  const proof = new Proof(record, seed);
  const checkpoint = (): Checkpoint => record.checkpoint();
  const first = yield* untilStopped(proof.firstSearch(), checkpoint, SECOND_GRACE_MS);
  if (first && (first.isSettled || !(yield checkpoint()))) yield* untilStopped(proof.complete(), checkpoint);
  return record.toSolution();
}
