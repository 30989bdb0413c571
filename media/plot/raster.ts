/** Draws matches into pixels, longest first, a slice of time at once. A million are too many for the canvas's own lines. */
import type { Model } from './model';
import type { View } from './view';

const MATCHES_BETWEEN_CLOCK_CHECKS = 4096;

/** In a plot with few matches, each is drawn thick enough to be seen. */
const MOST_DRAWN_THICK = 3000;

export class Raster {
  /** For each pixel, the longest match that passes through it, counted from 1. Rows run downwards. */
  readonly owners: Uint32Array;
  private next = 0;
  private inView = 0;

  constructor(
    readonly model: Model,
    readonly view: View,
    /** How many of the longest matches to draw. */
    readonly count: number,
    readonly width: number,
    readonly height: number,
  ) {
    this.owners = new Uint32Array(width * height);
  }

  /** In pixels. */
  get thickness(): number {
    return this.inView > MOST_DRAWN_THICK ? 1 : 2;
  }

  /** Returns whether all is drawn. */
  advance(milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    while (this.next < this.count && performance.now() < deadline) {
      const end = Math.min(this.count, this.next + MATCHES_BETWEEN_CLOCK_CHECKS);
      this.draw(this.next, end);
      this.next = end;
    }
    return this.next === this.count;
  }

  /** Fills pixels with the colours of the two strands. */
  paint(pixels: Uint32Array, forward: number, reverse: number): void {
    const { owners, width } = this;
    const { reversed } = this.model;
    const isThick = this.thickness > 1;
    for (let at = 0; at < owners.length; at++) {
      if (!owners[at]) continue;
      const color = (pixels[at] = reversed[owners[at] - 1] ? reverse : forward);
      if (!isThick || at < width || at % width === 0) continue;
      pixels[at - 1] = pixels[at - width] = pixels[at - width - 1] = color;
    }
  }

  /** The match closest to a pixel, if one is within `reach` pixels. */
  matchNear(column: number, row: number, reach: number): number | undefined {
    let best: { match: number; distance: number } | undefined;
    for (let y = Math.max(0, row - reach); y <= Math.min(this.height - 1, row + reach); y++) {
      for (let x = Math.max(0, column - reach); x <= Math.min(this.width - 1, column + reach); x++) {
        const match = this.owners[y * this.width + x] - 1;
        const distance = Math.hypot(x - column, y - row);
        if (match >= 0 && (!best || (distance - best.distance || match - best.match) < 0)) best = { match, distance };
      }
    }
    return best?.match;
  }

  /** The matches that are not wholly hidden by longer ones, longest first. */
  visibleMatches(): Uint32Array {
    return Uint32Array.from(new Set(this.owners.filter(Boolean)), (owner) => owner - 1).sort();
  }

  private draw(from: number, to: number): void {
    const { owners, width, height, view } = this;
    const { xs, ys, lengths, reversed } = this.model;
    const scaleX = width / view.width;
    const scaleY = height / view.height;
    const pixelsPerResidue = Math.max(scaleX, scaleY);
    for (let match = from; match < to; match++) {
      const length = lengths[match];
      const x = xs[match] - view.x;
      const y = ys[match] - view.y;
      const isReversed = reversed[match] === 1;
      // The part that is in view, in residues from the match's start in the reference.
      const first = Math.max(0, -x, isReversed ? y + length - view.height : -y);
      const last = Math.min(length, view.width - x, isReversed ? y + length : view.height - y);
      if (first >= last) continue;
      this.inView++;
      const steps = Math.ceil((last - first) * pixelsPerResidue);
      for (let step = 0.5; step < steps; step++) {
        const along = first + ((last - first) * step) / steps;
        const row = height - 1 - Math.floor((y + (isReversed ? length - along : along)) * scaleY);
        owners[row * width + Math.floor((x + along) * scaleX)] ||= match + 1;
      }
    }
  }
}
