import { describe, expect, it } from 'vitest';
import { createCanvas, drawLine, drawText, fillBox, type Canvas } from './drawing.js';
import { font, textWidth } from './font.js';
import { glyphs } from './glyphs.js';
import { html } from './html.js';

const dots = ({ width, height, data }: Canvas) =>
  Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (data[4 * (y * width + x)] ? '#' : '.')).join(''),
  );

describe('html', () => {
  it('keeps text as text, between tags and in attributes', () => {
    const name = `<i>"a" & 'b'`;
    const escaped = '&#60;i&#62;&#34;a&#34; &#38; &#39;b&#39;';
    expect(String(html`<p title="${name}">${name}</p>`)).toBe(`<p title="${escaped}">${escaped}</p>`);
  });

  it('nests templates and lists, and leaves out what is absent', () => {
    expect(String(html`<p>${[0, '<'].map((item) => html`<b>${item}</b>`)}${false}${undefined}</p>`)).toBe(
      '<p><b>0</b><b>&#60;</b></p>',
    );
  });
});

describe('the font', () => {
  it('has a glyph of its own, of the right shape, for all of printable ASCII', () => {
    const shapes = Array.from({ length: 95 }, (_, index) => glyphs[String.fromCharCode(32 + index)]);
    for (const shape of shapes) expect(shape).toMatch(/^[.#]{5}( [.#]{5}){0,8}$/);
    expect(new Set(shapes).size).toBe(95);
  });

  it('draws text as wide as it says', () => {
    const canvas = createCanvas(textWidth('LT'), font.capitalHeight);
    drawText(canvas, 'LT', [0, 0], [255, 0, 0]);
    expect(dots(canvas)).toEqual(['#.....#####', ...Array(5).fill('#.......#..'), '#####...#..']);
  });
});

it('leaves out what falls beyond the canvas', () => {
  const canvas = createCanvas(4, 3);
  fillBox(canvas, { x: 3, y: -5, width: 9, height: 6 }, [255, 0, 0]);
  drawLine(canvas, [-2, -2], [5, 5], [255, 0, 0]);
  expect(dots(canvas)).toEqual(['#..#', '.#..', '..#.']);
});
