// Seeded experiments on any solver, as a notebook sees them.
import { join } from 'node:path';
import { type RunOptions, checkRunOptions } from '../src/driver';
import * as analysis from '../src/experiment/analysis';
import type {
  AnalysisOptions,
  ExperimentComparison,
  ExperimentReplication,
  ExperimentSummary,
} from '../src/experiment/analysis';
import { BOOKKEEPING, type ParameterGrid, type SettingLabels } from '../src/experiment/design';
import {
  type ExperimentInput,
  type ExperimentResult,
  loadExperiment,
  runExperiment,
} from '../src/experiment/run';
import { checkKind, checkOptions } from '../src/input/checks';
import type { Frame } from '../src/input/grid';
import { packageRoot } from './package-root';
import { run as runSteps } from './supervised';

/** A danfo DataFrame. Its own types are not imported, since they would slow the start of every kernel. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type DataFrame = Frame & Record<string, any>;

function warned(result: ExperimentResult): ExperimentResult {
  for (const warning of result.warnings.slice(0, 10)) console.warn(warning);
  return result;
}

function checkAnalysis(name: string, result: ExperimentResult, options: AnalysisOptions): void {
  checkKind(result, 'experiment.result', `experiment.${name}`, 'experiment.run');
  checkOptions(options, ['measure', 'confidence'], `experiment.${name}`);
}

/**
 * Runs `trial` for every setting of the parameters on the same seeds, in worker threads. With a `file`,
 * a stopped run goes on where it was.
 * @example
 * await experiment.run({
 *   parameters: { step: [0.01, 0.1] },
 *   trials: 20,
 *   trial: async ({ step }, seed) => (await assignment.adaptive(assignment.random({ size: 20, seed }), { step })).cost,
 * })
 */
export async function run<Grid extends ParameterGrid>(
  input: ExperimentInput<Grid> & RunOptions,
): Promise<ExperimentResult> {
  checkRunOptions(input, 'experiment.run', [
    'parameters',
    'trials',
    'trial',
    'workers',
    'file',
    'acceptChanges',
  ]);
  return warned(await runSteps(runExperiment(input), input));
}

/** All trials in an experiment's file, without running anything. */
export async function load(file: string): Promise<ExperimentResult> {
  return Promise.resolve(warned(loadExperiment(file)));
}

/** Each setting's mean, with Student's confidence interval. */
export function summary(result: ExperimentResult, options: AnalysisOptions = {}): ExperimentSummary {
  checkAnalysis('summary', result, options);
  return analysis.summarise(result, options);
}

/**
 * Each setting against a baseline, seed by seed, with a paired t-test.
 * @param baseline Such as `{ step: 0.1 }`. Parameters that it leaves out are matched.
 */
export function compare(
  result: ExperimentResult,
  baseline: SettingLabels,
  options: AnalysisOptions = {},
): ExperimentComparison {
  checkAnalysis('compare', result, options);
  return analysis.compare(result, baseline, options);
}

/**
 * Published values beside the measured means and their intervals.
 * @param published Objects with a setting's parameters and its `value`, and optionally its own `measure`.
 */
export function against(
  result: ExperimentResult,
  published: readonly SettingLabels[],
  options: AnalysisOptions = {},
): ExperimentReplication {
  checkAnalysis('against', result, options);
  return analysis.replicate(result, published, options);
}

/** A tidy danfo DataFrame: a row for each trial of a result, or for each setting of a summary or comparison. */
export function frame(
  source: ExperimentResult | ExperimentSummary | ExperimentComparison | ExperimentReplication,
): DataFrame {
  const isAnalysis = Array.isArray((source as ExperimentSummary)?.settings);
  if (!isAnalysis) checkKind(source, 'experiment.result', 'experiment.frame', 'experiment.run');
  const { DataFrame } = require(join(packageRoot, 'dist', 'vendor', 'danfojs-node')) as {
    DataFrame: new (rows: unknown[][], options: object) => DataFrame;
  };
  if (source.kind === 'experiment.result') {
    const columns = [...source.parameters, ...BOOKKEEPING, ...source.measures];
    return new DataFrame(
      source.rows.map((row) => columns.map((column) => row[column] ?? NaN)),
      { columns },
    );
  }
  const statistics = Object.keys(source.settings[0] ?? {}).filter((key) => key !== 'setting');
  const rows = source.settings.map((row) => [
    ...source.parameters.map((name) => row.setting[name]),
    ...statistics.map((key) => row[key as keyof typeof row]),
  ]);
  return new DataFrame(rows, { columns: [...source.parameters, ...statistics] });
}
