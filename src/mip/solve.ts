import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { ModelData } from 'highs';
import type { Checkpoint, Steps } from '../driver';
import { formatScalar } from '../exact/format';

export interface MipReport {
  /** Absent if it was stopped. HiGHS gives up at a limit in its settings, or on numbers that it cannot handle. */
  status?: 'optimal' | 'infeasible' | 'gave up';
  /** The best solution so far. */
  values?: Float64Array;
  bound?: number;
}

export interface MipOptions {
  /** It stops once the best solution is within this of the bound. */
  allowedGap?: number;
  /** Further options, by HiGHS's own names. */
  settings?: Record<string, number>;
  /** Reports progress in the caller's terms. */
  checkpoint?: () => Checkpoint;
}

const LOOK_EVERY_MS = 50;

/** Minimises a mixed-integer model whose relaxation is bounded, by HiGHS. */
export function* solveMip(
  model: ModelData,
  { allowedGap = 0, settings, checkpoint }: MipOptions = {},
): Steps<MipReport> {
  const workerData = [model, { mip_abs_gap: allowedGap, ...settings }];
  const worker = new Worker(join(__dirname, 'worker.js'), { workerData, execArgv: [] });
  const latest: MipReport = {};
  let failure: Error | undefined;
  const ended = new Promise((resolve) => {
    worker.on('error', (error) => resolve((failure = error)));
    worker.on('message', (news: MipReport) => Object.assign(latest, news).status && resolve(news));
  });
  try {
    while (!latest.status) {
      const detail = latest.bound === undefined ? undefined : `bound ${formatScalar(latest.bound)}`;
      const shouldStop = yield {
        task: 'Branch and cut',
        done: 0,
        total: Infinity,
        detail,
        ...checkpoint?.(),
        wait: Promise.race([ended, sleep(LOOK_EVERY_MS)]),
      };
      if (failure) throw failure;
      if (shouldStop) break;
    }
    return { ...latest };
  } finally {
    void worker.terminate();
  }
}
