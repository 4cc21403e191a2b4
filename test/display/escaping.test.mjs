import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pcenter, plot } from 'tslab-optima';
import { htmlOf, svgOf, textsOf } from '../support/displayed.mjs';
import { HOSTILE } from '../support/hostile.mjs';

test('labels stay text in every table', async () => {
  const labels = { sites: HOSTILE, clients: HOSTILE, criteria: HOSTILE };
  const problem = pcenter.problem({
    ...pcenter.random({ sites: 4, clients: 4, criteria: 4, p: 2 }),
    ...labels,
  });
  const views = [
    problem,
    pcenter.psi(problem),
    await pcenter.solvability(problem),
    await pcenter.solve({ ...problem, p: 4 }, { criterion: 0 }),
    plot.matrix([HOSTILE], { title: HOSTILE[0], columns: HOSTILE, ranks: [HOSTILE] }),
  ];
  for (const view of views) {
    const html = htmlOf(view);
    assert.equal(html.querySelector('img, a'), null);
    for (const label of HOSTILE) assert.ok(html.textContent.includes(label), label);
  }
});

test('labels stay text in every SVG', () => {
  for (const label of HOSTILE) {
    for (const [draw, size] of [
      [plot.pareto, 2],
      [plot.pareto, 3],
      [plot.pareto, 4],
      [plot.weights, 2],
      [plot.weights, 3],
    ]) {
      const svg = svgOf(
        draw([Array(size).fill(1)], { title: label, names: [label], criteria: Array(size).fill(label) }),
      );
      assert.equal(svg.querySelector('img, a'), null);
      assert.ok(textsOf(svg, 'text').filter((text) => text.includes(label)).length >= 2, label);
    }
  }
  assert.ok(textsOf(svgOf(plot.pareto([[1, 1]], { title: 'a\0b\ud800' })), 'text').includes('a b\ufffd'));
});

test('labels stay text in LaTeX', () => {
  const { latex } = plot.matrix([[HOSTILE[3]]], { rows: ['50% of $1 & <2'] });
  assert.ok(
    latex.includes(
      String.raw`\text{50}\%\text{ of }\$\text{1 }\&\text{ }{<}\text{2} & \}{\backslash}\text{end}\{\text{array}\}\#\_{\sim}`,
    ),
  );
});
