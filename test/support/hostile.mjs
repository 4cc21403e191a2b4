/** Labels that HTML, SVG, LaTeX, MathJax or Plotly would each take for markup. */
export const HOSTILE = [
  '<img src=x onerror=f()>',
  '$x^2$ \\(y\\) &lt; "q"',
  '<a href="//x">%{x}</a>',
  '}\\end{array}#_~',
];
