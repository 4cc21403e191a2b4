// jsdom lays nothing out, and Plotly places legends and margins by the size of text. These estimates stand in.
import type { DOMWindow } from 'jsdom';

/** Widths in em, for Arial and its look-alikes. */
function textWidth(text: string): number {
  const widthOf = (character: string): number => {
    if (/[ijlft.,:;'|! ()[\]{}r]/.test(character)) return 0.31;
    if (/[mwMW%@\u2e80-\uffff]/.test(character)) return 0.92;
    return /\p{Lu}/u.test(character) ? 0.7 : 0.56;
  };
  return [...text].reduce((total, character) => total + widthOf(character), 0);
}

function measure(element: Element): DOMRect {
  const text = element.tagName === 'svg' ? null : (element.closest('text') ?? element.querySelector('text'));
  let [x, y, width, height] = [0, 0, 0, 0];
  if (text) {
    const size = Number.parseFloat(text.style.fontSize) || 12;
    const spans = [...text.querySelectorAll('tspan.line')];
    const lines = (spans.length ? spans : [text]).map((line) => line.textContent ?? '');
    width = size * Math.max(...lines.map(textWidth));
    height = size * (1.15 + 1.3 * (lines.length - 1));
    const anchor = text.getAttribute('text-anchor');
    x = Number(text.getAttribute('x')) - (anchor === 'middle' ? width / 2 : anchor === 'end' ? width : 0);
    y = Number(text.getAttribute('y')) - 0.92 * size;
  }
  return { x, y, width, height, left: x, top: y, right: x + width, bottom: y + height } as DOMRect;
}

export function supplyTextMeasurement(window: DOMWindow): void {
  Object.assign(window.SVGElement.prototype, {
    getBoundingClientRect(this: Element): DOMRect {
      return measure(this);
    },
    getBBox(this: Element): DOMRect {
      return measure(this);
    },
    getComputedTextLength(this: Element): number {
      return measure(this).width;
    },
  });
}
