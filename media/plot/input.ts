/** The mouse and the keyboard on the plot. */
import type { Plot } from './plot';
import { panned, type View, viewOf, wholeView, zoomed } from './view';

/** A press that moves less than this many pixels is a click. */
const SLIP = 4;
const PAN_STEP = 0.15;
export const ZOOM_STEP = 2;

export interface Actions {
  setView(view: View): void;
  /** Shows the tooltip of a match, or hides it. */
  point(match?: number, at?: { x: number; y: number }): void;
  reveal(match: number): void;
}

export function handlePointer(plot: Plot, { setView, point, reveal }: Actions): void {
  const { canvas } = plot;
  let press: { x: number; y: number; view: View; hasMoved: boolean; drawsBand: boolean } | undefined;

  canvas.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const { model, view } = plot.showing!;
      const factor = Math.exp(-event.deltaY * (event.deltaMode ? 0.1 : event.ctrlKey ? 0.01 : 0.003));
      setView(zoomed(model, view, factor, ...plot.frame.fractionsOf(event.offsetX, event.offsetY)));
    },
    { passive: false },
  );

  canvas.addEventListener('pointerdown', ({ button, pointerId, offsetX: x, offsetY: y, shiftKey }) => {
    if (button !== 0) return;
    canvas.setPointerCapture(pointerId);
    press = { x, y, view: plot.showing!.view, hasMoved: false, drawsBand: shiftKey };
  });

  canvas.addEventListener('pointermove', ({ offsetX: x, offsetY: y }) => {
    if (!press) return point(plot.isSettled ? plot.matchAt(x, y) : undefined, { x, y });
    press.hasMoved ||= Math.hypot(x - press.x, y - press.y) > SLIP;
    if (!press.hasMoved) return;
    if (press.drawsBand) return plot.update({ band: { x0: press.x, y0: press.y, x1: x, y1: y } });
    const { width, height } = plot.frame;
    setView(panned(plot.showing!.model, press.view, (press.x - x) / width, (y - press.y) / height));
  });

  canvas.addEventListener('pointerup', ({ offsetX, offsetY }) => {
    const { model, view, band } = plot.showing!;
    const match = press && !press.hasMoved ? plot.matchAt(offsetX, offsetY) : undefined;
    if (match !== undefined) reveal(match);
    if (!band) return;
    const residuesAt = (x: number, y: number): [number, number] => {
      const [right, up] = plot.frame.fractionsOf(x, y);
      return [view.x + right * view.width, view.y + up * view.height];
    };
    const [[x0, y0], [x1, y1]] = [residuesAt(band.x0, band.y0), residuesAt(band.x1, band.y1)];
    setView(viewOf(model, { x0, y0, x1, y1 }));
  });

  canvas.addEventListener('lostpointercapture', () => {
    press = undefined;
    plot.update({ band: undefined });
  });
  canvas.addEventListener('pointerleave', () => point());
}

export function handleKeys(plot: Plot, { setView, point, reveal }: Actions): void {
  function step(by: number): void {
    const matches = plot.visibleMatches();
    const at = matches.indexOf(plot.showing!.hovered ?? -1);
    point(matches.at(at < 0 ? Math.min(by, 0) : (at + by) % matches.length));
  }

  plot.canvas.addEventListener('keydown', (event) => {
    const { model, view, hovered } = plot.showing!;
    const zoomIn = (): void => setView(zoomed(model, view, ZOOM_STEP));
    const keys: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => setView(panned(model, view, -PAN_STEP, 0)),
      ArrowRight: () => setView(panned(model, view, PAN_STEP, 0)),
      ArrowUp: () => setView(panned(model, view, 0, PAN_STEP)),
      ArrowDown: () => setView(panned(model, view, 0, -PAN_STEP)),
      '+': zoomIn,
      '=': zoomIn,
      '-': () => setView(zoomed(model, view, 1 / ZOOM_STEP)),
      0: () => setView(wholeView(model)),
      n: () => step(1),
      p: () => step(-1),
      Enter: () => hovered !== undefined && reveal(hovered),
      Escape: () => point(),
    };
    const action = keys[event.key] ?? keys[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}
