import type { Segment } from './model';
import type { Palette } from './palette';
import type { Raster } from './raster';
import { FONT_SIZE, type Frame, sceneOf } from './scene';

function node(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${value}`);
  made.append(...children);
  return made;
}

const pathOf = (segments: Segment[]): string =>
  segments.map(({ x0, y0, x1, y1 }) => `M${x0.toFixed(2)} ${y0.toFixed(2)}L${x1.toFixed(2)} ${y1.toFixed(2)}`).join('');

/** The plot as it is on screen. Matches that longer ones hide are left out, which bounds the file's size. */
export function svgOf(raster: Raster, frame: Frame, palette: Palette): string {
  const { model } = raster;
  const { left: x, top: y, width, height, outerWidth, outerHeight } = frame;
  const { rules, boundaries, labels } = sceneOf(model, frame);
  const mems = Array.from(raster.visibleMatches(), (match) => model.mem(match));
  const strandPath = (strand: string, id: 'forward' | 'reverse'): Element => {
    const segments = mems.filter((mem) => mem.strand === strand).map((mem) => frame.project(model.segmentOf(mem)));
    return node('path', { id, d: pathOf(segments), stroke: palette[id] });
  };
  const texts = labels.map((label) => {
    const transform = `translate(${label.x} ${label.y})${label.isUpright ? ' rotate(-90)' : ''}`;
    // XML has no way to write most control characters.
    return node(
      'text',
      { transform, 'text-anchor': label.anchor, fill: label.isTitle ? palette.text : palette.muted },
      label.text.replace(/\p{Cc}/gu, ''),
    );
  });
  const svg = node(
    'svg',
    { width: outerWidth, height: outerHeight, viewBox: `0 0 ${outerWidth} ${outerHeight}` },
    node('rect', { width: outerWidth, height: outerHeight, fill: palette.background }),
    node('clipPath', { id: 'plot' }, node('rect', { x, y, width, height })),
    node('path', { d: pathOf(boundaries), stroke: palette.muted, opacity: 0.35 }),
    node(
      'g',
      { 'clip-path': 'url(#plot)', 'stroke-linecap': 'round', 'stroke-width': raster.thickness },
      strandPath('-', 'reverse'),
      strandPath('+', 'forward'),
    ),
    node('path', { d: pathOf(rules), stroke: palette.muted }),
    node('g', { 'font-family': palette.font, 'font-size': FONT_SIZE }, ...texts),
  );
  return new XMLSerializer().serializeToString(svg);
}
