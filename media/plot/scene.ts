/** The frame, the axes and the record boundaries, as shapes that both the canvas and an SVG file can draw. */
import { abbreviate, commas, recordLabel } from '../../src/shared/format';
import type { Axis, Model, Segment } from './model';
import type { View } from './view';

export interface Label {
  text: string;
  x: number;
  y: number;
  anchor: 'start' | 'middle' | 'end';
  isUpright?: boolean;
  isTitle?: boolean;
}

export interface Scene {
  /** In CSS pixels. */
  rules: Segment[];
  boundaries: Segment[];
  labels: Label[];
}

export const FONT_SIZE = 11;
const MARGIN = { left: 78, right: 24, top: 22, bottom: 42 };
const PIXELS_PER_TICK = 90;
const PIXELS_PER_LETTER = 6.5;
const CLOSEST_BOUNDARIES = 4;

/** Where the plot lies on a canvas, and how residues map to it. */
export class Frame {
  readonly left = MARGIN.left;
  readonly top = MARGIN.top;
  readonly width: number;
  readonly height: number;

  constructor(
    readonly outerWidth: number,
    readonly outerHeight: number,
    readonly view: View,
  ) {
    this.width = Math.max(1, outerWidth - MARGIN.left - MARGIN.right);
    this.height = Math.max(1, outerHeight - MARGIN.top - MARGIN.bottom);
  }

  x(residue: number): number {
    return this.left + ((residue - this.view.x) / this.view.width) * this.width;
  }

  y(residue: number): number {
    return this.top + (1 - (residue - this.view.y) / this.view.height) * this.height;
  }

  project({ x0, y0, x1, y1 }: Segment): Segment {
    return { x0: this.x(x0), y0: this.y(y0), x1: this.x(x1), y1: this.y(y1) };
  }

  /** A point of the canvas as fractions of the view, from its lower left. */
  fractionsOf(x: number, y: number): [number, number] {
    return [(x - this.left) / this.width, 1 - (y - this.top) / this.height];
  }
}

interface Marked {
  at: number;
  text: string;
}

function tickText(position: number, step: number): string {
  const [unit, name] = step >= 1e5 ? [1e6, ' Mb'] : step >= 1e3 ? [1e3, ' kb'] : [1, ''];
  return position ? commas(position / unit) + name : '0';
}

/** Ticks count from the start of each record, as positions do everywhere else. */
function markingsOf(
  axis: Axis,
  start: number,
  size: number,
  pixels: number,
): { ticks: Marked[]; names: Marked[]; boundaries: number[] } {
  const scale = pixels / size;
  const rough = Math.max(1, PIXELS_PER_TICK / scale);
  const step = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(rough))).find((one) => one >= rough)!;
  const markings = { ticks: [] as Marked[], names: [] as Marked[], boundaries: [] as number[] };
  for (let from = start; from < start + size && axis.side.names.length;) {
    const record = axis.recordAt(from);
    const origin = axis.starts[record];
    const to = Math.min(start + size, axis.starts[record + 1]);
    const room = (to - from) * scale;
    if (origin > start && room >= CLOSEST_BOUNDARIES) markings.boundaries.push(origin);
    if (to < start + size && room >= CLOSEST_BOUNDARIES) markings.boundaries.push(to);
    const letters = Math.floor(room / PIXELS_PER_LETTER);
    if (letters >= 4)
      markings.names.push({ at: (from + to) / 2, text: abbreviate(recordLabel(axis.side.names[record]), letters) });
    const lastTick = to < start + size ? to - step / 2 : to;
    for (
      let tick = Math.ceil((from - origin) / step) * step;
      origin + tick <= lastTick && room > PIXELS_PER_TICK / 2;
      tick += step
    ) {
      markings.ticks.push({ at: origin + tick, text: tickText(tick, step) });
    }
    // Records narrower than a pixel are passed over, however many they are.
    from = Math.max(to, from + 1 / scale);
  }
  return { ...markings, boundaries: [...new Set(markings.boundaries)] };
}

export function sceneOf({ reference, query }: Model, frame: Frame): Scene {
  const { left, top, width, height, view } = frame;
  const [right, bottom] = [left + width, top + height];
  const across = markingsOf(reference, view.x, view.width, width);
  const up = markingsOf(query, view.y, view.height, height);
  const vertical = (x: number, y0 = top, y1 = bottom): Segment => ({ x0: x, x1: x, y0, y1 });
  const horizontal = (y: number, x0 = left, x1 = right): Segment => ({ x0, x1, y0: y, y1: y });
  return {
    rules: [
      ...[vertical(left), vertical(right), horizontal(top), horizontal(bottom)],
      ...across.ticks.map(({ at }) => vertical(frame.x(at), bottom, bottom + 4)),
      ...up.ticks.map(({ at }) => horizontal(frame.y(at), left - 4, left)),
    ],
    boundaries: [
      ...across.boundaries.map((at) => vertical(frame.x(at))),
      ...up.boundaries.map((at) => horizontal(frame.y(at))),
    ],
    labels: [
      ...across.ticks.map(({ at, text }): Label => ({ text, x: frame.x(at), y: bottom + 17, anchor: 'middle' })),
      ...up.ticks.map(({ at, text }): Label => ({ text, x: left - 7, y: frame.y(at) + 4, anchor: 'end' })),
      ...across.names.map(({ at, text }): Label => ({ text, x: frame.x(at), y: top - 7, anchor: 'middle' })),
      ...up.names.map(({ at, text }): Label => ({
        text,
        x: right + 15,
        y: frame.y(at),
        anchor: 'middle',
        isUpright: true,
      })),
      { text: reference.side.file, x: left + width / 2, y: bottom + 35, anchor: 'middle', isTitle: true },
      { text: query.side.file, x: 14, y: top + height / 2, anchor: 'middle', isUpright: true, isTitle: true },
    ],
  };
}
