/** The arithmetic of zooming and panning. */
import type { Model, Segment } from './model';

/** The rectangle on show, in residues. The query runs upwards. */
export interface View {
  x: number;
  y: number;
  width: number;
  height: number;
}

const FEWEST_RESIDUES = 20;

const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(high, value));

export const wholeView = ({ reference, query }: Model): View => ({
  x: 0,
  y: 0,
  width: reference.length,
  height: query.length,
});

/** A size that is within bounds, with the point at the fraction `at` staying where it is. */
function fit(start: number, size: number, wanted: number, at: number, whole: number): [start: number, size: number] {
  const fitted = clamp(wanted, Math.min(FEWEST_RESIDUES, whole), whole);
  return [clamp(start + at * (size - fitted), 0, whole - fitted), fitted];
}

/** Zooms in by `factor` about a point given as fractions of the view. */
export function zoomed(model: Model, view: View, factor: number, atX = 0.5, atY = 0.5): View {
  const [x, width] = fit(view.x, view.width, view.width / factor, atX, model.reference.length);
  const [y, height] = fit(view.y, view.height, view.height / factor, atY, model.query.length);
  return { x, y, width, height };
}

/** Moves by fractions of the view. */
export function panned(model: Model, view: View, right: number, up: number): View {
  return zoomed(model, { ...view, x: view.x + right * view.width, y: view.y + up * view.height }, 1);
}

export function viewOf(model: Model, { x0, y0, x1, y1 }: Segment): View {
  return zoomed(
    model,
    { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) },
    1,
  );
}
