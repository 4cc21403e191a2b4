// Runs HiGHS on one model. A solve cannot be paused, so it gets a thread that can be ended at any time.
import { parentPort, workerData } from 'node:worker_threads';
import loadHighs, { type ModelData } from 'highs';
import type { MipReport } from './solve';

async function main(data: ModelData, settings: Record<string, number>): Promise<void> {
  const highs = await loadHighs();
  const { callbackType, modelStatus } = highs.constants;
  const report = (news: MipReport): void => parentPort!.postMessage(news);
  highs.withModel(data, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, ...settings });
    let bound = -Infinity;
    model.run({
      [callbackType.mipImprovingSolution]: (event) => void report({ values: event.data.mip_solution }),
      [callbackType.mipInterrupt]: (event) => {
        if (event.data.mip_dual_bound! > bound) report({ bound: (bound = event.data.mip_dual_bound!) });
      },
    });
    const status = model.getModelStatus();
    if (status === modelStatus.optimal)
      report({
        status: 'optimal',
        values: model.getSolution().colValue,
        bound: Number(model.info.get('mip_dual_bound')),
      });
    // Callers pass only models whose relaxation is bounded.
    else if (status === modelStatus.infeasible || status === modelStatus.unboundedOrInfeasible)
      report({ status: 'infeasible' });
    else report({ status: 'gave up' });
  });
}

void main(...(workerData as Parameters<typeof main>));
