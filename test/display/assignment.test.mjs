import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assignment, plot } from 'tslab-optima';
import { displayed, htmlOf, svgOf, textsOf } from '../support/displayed.mjs';
import { HOSTILE } from '../support/hostile.mjs';

const problem = assignment.problem({
  ...assignment.random({ size: 4 }),
  layers: HOSTILE,
  rows: HOSTILE,
  columns: HOSTILE,
});
const run = await assignment.adaptive(problem, { iterations: 12, step: (i) => i / 20, trace: true });
const trace = (figure, name) => figure.data.find((candidate) => candidate.name?.startsWith(name));

test('the cube marks the chosen cells, and stays small when large', async () => {
  assert.deepEqual(textsOf(htmlOf(plot.cube(problem, run)), 'td[style*=bold]').map(Number), run.cellCosts);
  const large = assignment.random({ size: 60 });
  const solution = await assignment.greedy(large);
  assert.deepEqual(textsOf(htmlOf(plot.cube(large, solution, { layers: [31] })), 'td[style*=bold]'), [
    String(solution.cellCosts[31]),
  ]);
  assert.ok(JSON.stringify(displayed(large)).length < 20_000);
});

test('a run is drawn with its bound and its step', () => {
  const figure = plot.convergence(run);
  assert.deepEqual(
    ['current', 'best', 'step'].map((name) => trace(figure, name).y),
    ['cost', 'best', 'step'].map((field) => run.history.map((entry) => entry[field])),
  );
  assert.deepEqual(trace(figure, 'bound').y, [run.lowerBound, run.lowerBound]);
});

test('a group of runs is drawn as its mean in a confidence band', () => {
  const { data } = plot.convergence(
    {
      group: [1, 2, 3].map((best) => ({ history: [{ cost: best, best }] })),
    },
    { current: false },
  );
  // t(0.975, 2) = 4.3027, and the standard error is 1/√3.
  assert.deepEqual(
    data.map(({ y }) => y.map((value) => value.toFixed(3))),
    [['4.484', '-0.484'], ['2.000']],
  );
  assert.throws(() => plot.convergence({ late: Promise.resolve(run) }), /for "late".*awaited/);
});

test('a long history is thinned, and keeps its spikes', () => {
  const history = Array.from({ length: 200_000 }, (_, at) => ({
    cost: at === 77_777 ? 999 : 5 + (at % 3),
    best: 5,
  }));
  const { x, y } = trace(plot.convergence({ history }), 'current');
  assert.ok(x.length < 700);
  assert.deepEqual([x[y.indexOf(999)], x.at(-1)], [77_778, 200_000]);
});

test("the slider's frames are the probabilities after each iteration", () => {
  const [{ steps }] = plot.probabilities(run, { layer: 2 }).layout.sliders;
  assert.equal(steps.length, 13);
  const expected = assignment
    .explain(run, 7)
    .after[2].map((line) => line.map((value) => Number(value.toPrecision(3))));
  assert.deepEqual(steps[7].args[0].z[0], expected);
});

test('labels stay text', () => {
  for (const value of [problem, run, assignment.explain(run, 1), assignment.neighbourhood(problem, run, 4)]) {
    assert.equal(htmlOf(value).querySelector('img, a'), null);
    assert.ok(htmlOf(value).textContent.includes(HOSTILE[0]));
  }
  for (const figure of [plot.probabilities(run, { layer: 0 }), plot.convergence({ [HOSTILE[0]]: run })]) {
    assert.ok(textsOf(svgOf(figure), 'text').some((text) => text.includes(HOSTILE[0])));
  }
});
