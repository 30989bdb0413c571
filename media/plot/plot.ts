/**
 * The canvas. Each frame shows the last finished picture, moved and scaled to the current view, and spends a slice of
 * time on the next picture. So zooming and panning never wait for a million matches to be drawn.
 */
import type { Mem } from '../../server/search/mems/mem';
import { element } from '../common/dom';
import type { Model, Segment } from './model';
import { pixelOf, readPalette } from './palette';
import { Raster } from './raster';
import { FONT_SIZE, Frame, sceneOf } from './scene';
import { svgOf } from './svg';
import type { View } from './view';

const MILLISECONDS_PER_FRAME = 7;
const REACH_OF_POINTER = 6;

export interface Showing {
  model: Model;
  view: View;
  /** How many of the longest matches. */
  count: number;
  selected?: Mem;
  hovered?: number;
  /** The rectangle being dragged out to zoom to, on the canvas. */
  band?: Segment;
}

export class Plot {
  readonly canvas = element('canvas', {
    tabindex: 0,
    role: 'application',
    'aria-label': 'Dot plot. Arrows pan, plus and minus zoom, N and P go through the matches, and Enter reveals one.',
  });
  showing?: Showing;
  private readonly context = this.canvas.getContext('2d')!;
  private readonly picture = document.createElement('canvas');
  private palette = readPalette();
  private pixels = [this.palette.forward, this.palette.reverse].map(pixelOf);
  private finished?: Raster;
  private unfinished?: Raster;
  private size = { width: 0, height: 0 };
  private request = 0;

  constructor() {
    new ResizeObserver(() => {
      this.size = { width: this.canvas.clientWidth, height: this.canvas.clientHeight };
      this.update({});
    }).observe(this.canvas);
    // VS Code changes the theme by setting variables on the root.
    new MutationObserver(() => {
      this.palette = readPalette();
      this.pixels = [this.palette.forward, this.palette.reverse].map(pixelOf);
      this.finished = undefined;
      this.update({});
    }).observe(document.documentElement, { attributeFilter: ['style'] });
  }

  get frame(): Frame {
    return new Frame(this.size.width, this.size.height, this.showing!.view);
  }

  /** Whether the picture has caught up with the view. */
  get isSettled(): boolean {
    return !this.unfinished;
  }

  open(showing: Showing | undefined): void {
    this.showing = showing;
    this.finished = this.unfinished = undefined;
    this.update({});
  }

  update(change: Partial<Showing>): void {
    this.showing &&= { ...this.showing, ...change };
    this.canvas.ariaBusy = 'true';
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      if (!this.showing || !this.size.width) return;
      const isCurrent = this.advance(MILLISECONDS_PER_FRAME);
      this.draw(this.showing);
      if (isCurrent) this.canvas.ariaBusy = 'false';
      else this.update({});
    });
  }

  /** The match at a point of the canvas. */
  matchAt(x: number, y: number): number | undefined {
    const { left, top } = this.frame;
    return this.current().matchNear(Math.floor(x - left), Math.floor(y - top), REACH_OF_POINTER);
  }

  visibleMatches(): Uint32Array {
    return this.current().visibleMatches();
  }

  svg(): string {
    return svgOf(this.current(), this.frame, this.palette);
  }

  /** As Base64, at twice the size on screen. */
  png(): string {
    this.current();
    const { model, view, count } = this.showing!;
    this.draw({ model, view, count }, 2);
    const url = this.canvas.toDataURL('image/png');
    this.update({});
    return url.slice(url.indexOf(',') + 1);
  }

  private current(): Raster {
    while (!this.advance(Infinity));
    return this.finished!;
  }

  /** Returns whether the finished picture is of what is on show. */
  private advance(milliseconds: number): boolean {
    const { model, view, count } = this.showing!;
    const { width, height } = this.frame;
    const isCurrent = (raster?: Raster): boolean =>
      raster?.view === view && raster.count === count && raster.width === width && raster.height === height;
    if (isCurrent(this.finished)) return true;
    const raster = (this.unfinished ??= new Raster(model, view, count, width, height));
    if (!raster.advance(milliseconds)) return false;
    const image = new ImageData(raster.width, raster.height);
    raster.paint(new Uint32Array(image.data.buffer), this.pixels[0], this.pixels[1]);
    resize(this.picture, raster.width, raster.height);
    this.picture.getContext('2d')!.putImageData(image, 0, 0);
    this.finished = raster;
    this.unfinished = undefined;
    return isCurrent(raster);
  }

  private draw({ model, selected, hovered, band }: Showing, scale = devicePixelRatio): void {
    const { context, palette, frame } = this;
    const { rules, boundaries, labels } = sceneOf(model, frame);
    resize(this.canvas, Math.round(frame.outerWidth * scale), Math.round(frame.outerHeight * scale));
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.fillStyle = palette.background;
    context.fillRect(0, 0, frame.outerWidth, frame.outerHeight);

    context.save();
    context.beginPath();
    context.rect(frame.left, frame.top, frame.width, frame.height);
    context.clip();
    this.stroke(boundaries, palette.muted, 1, 0.35);
    if (this.finished) {
      const { x, y, width, height } = this.finished.view;
      const { x0, y0, x1, y1 } = frame.project({ x0: x, y0: y + height, x1: x + width, y1: y });
      context.imageSmoothingEnabled = false;
      context.drawImage(this.picture, x0, y0, x1 - x0, y1 - y0);
    }
    for (const mem of [selected, hovered === undefined ? undefined : model.mem(hovered)]) {
      if (!mem) continue;
      const segment = frame.project(model.segmentOf(mem));
      context.lineCap = 'round';
      this.stroke([segment], palette.text, 10);
      this.stroke([segment], palette.background, 7);
      this.stroke([segment], mem.strand === '+' ? palette.forward : palette.reverse, 4);
    }
    context.strokeStyle = palette.text;
    context.lineWidth = 1;
    if (band) context.strokeRect(band.x0, band.y0, band.x1 - band.x0, band.y1 - band.y0);
    context.restore();

    this.stroke(rules, palette.muted, 1);
    for (const { text, x, y, anchor, isUpright, isTitle } of labels) {
      context.save();
      context.translate(x, y);
      if (isUpright) context.rotate(-Math.PI / 2);
      context.font = `${isTitle ? 600 : 400} ${FONT_SIZE}px ${palette.font}`;
      context.textAlign = anchor === 'middle' ? 'center' : anchor;
      context.fillStyle = isTitle ? palette.text : palette.muted;
      context.fillText(text, 0, 0);
      context.restore();
    }
  }

  private stroke(segments: Segment[], strokeStyle: string, lineWidth: number, globalAlpha = 1): void {
    const { context } = this;
    // A line one pixel wide is sharp only through the middle of pixels.
    const snap = (value: number): number => (lineWidth === 1 ? Math.floor(value) + 0.5 : value);
    Object.assign(context, { strokeStyle, lineWidth, globalAlpha });
    context.beginPath();
    for (const { x0, y0, x1, y1 } of segments) {
      context.moveTo(snap(x0), snap(y0));
      context.lineTo(snap(x1), snap(y1));
    }
    context.stroke();
    context.globalAlpha = 1;
  }
}

/** Setting a canvas's size allocates it anew, even if the size is the same. */
function resize(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}
