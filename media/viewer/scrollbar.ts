/** The scrollbar, with the hit-density track beside it. Browsers cannot scroll through millions of rows themselves. */
import type { Bin } from '../../src/shared/finding';
import { plural, span } from '../../src/shared/format';
import { TRACK_BINS } from '../../src/shared/messages';
import { div, element, percentOf, styled } from '../common/dom';
import type { Viewport } from './viewport';

const SHORTEST_THUMB = 24;

export class Scrollbar {
  private readonly thumb = div('thumb');
  private readonly bar = element(
    'div',
    { class: 'scrollbar', role: 'scrollbar', 'aria-controls': 'sequence', 'aria-orientation': 'vertical' },
    this.thumb,
  );
  private readonly track = element('div', { class: 'track', role: 'img', 'aria-label': 'Density of hits' });
  private trackRecord = 0;

  readonly element = div('side', this.track, this.bar);

  constructor(private readonly viewport: Viewport) {
    const { bar, thumb } = this;
    let grip = 0;
    const dragTo = ({ clientY }: PointerEvent): void => {
      const { top, height } = bar.getBoundingClientRect();
      viewport.scrollTo(((clientY - grip - top) / Math.max(1, height - thumb.offsetHeight)) * viewport.lastTopRow);
    };
    bar.addEventListener('pointerdown', (event) => {
      bar.setPointerCapture(event.pointerId);
      event.preventDefault();
      if (event.target === thumb) return void (grip = event.clientY - thumb.getBoundingClientRect().top);
      grip = thumb.offsetHeight / 2;
      dragTo(event);
    });
    bar.addEventListener('pointermove', (event) => bar.hasPointerCapture(event.pointerId) && dragTo(event));
  }

  setDensity(record: number, bins: Bin[]): void {
    const most = Math.max(...bins.map(({ count }) => count));
    this.trackRecord = record;
    this.track.replaceChildren(
      ...bins.map((bin) => {
        const title = bin.count > 1 ? `${plural(bin.count, 'hit')}, the best at ${span(bin)}` : span(bin);
        const view = element('div', { class: `bin level-${bin.level}`, title });
        view.addEventListener('click', () => this.viewport.reveal({ record, ...bin }, this.viewport.length));
        return styled(view, {
          top: `calc((100% - 3px) * ${bin.bin / (TRACK_BINS - 1)})`,
          width: percentOf(0.2 + (0.8 * bin.count) / most, 1),
        });
      }),
    );
    this.draw();
  }

  draw(): void {
    const { rows, rowCount, topRow, lastTopRow, record } = this.viewport;
    const height = this.bar.clientHeight;
    const thumbHeight = Math.max(SHORTEST_THUMB, (height * rows) / Math.max(rows, rowCount));
    const fraction = lastTopRow ? topRow / lastTopRow : 0;
    styled(this.thumb, { height: `${thumbHeight}px`, top: `${(height - thumbHeight) * fraction}px` });
    this.thumb.hidden = !lastTopRow;
    this.bar.ariaValueNow = `${Math.round(fraction * 100)}`;
    if (record !== this.trackRecord) this.track.replaceChildren();
  }
}
