/** Draws the rows on screen: coordinates, letters in groups of ten, hits, the selection and the caret. */
import type { Mark } from '../../src/shared/finding';
import { commas } from '../../src/shared/format';
import type { ViewerWindow } from '../../src/shared/messages';
import { div, element, styled, text } from '../common/dom';
import type { Viewport } from './viewport';

const GROUP = 10;
const MAX_COLUMNS = 200;
const MAX_MARKS = 4000;

/** Room for the coordinates of a 9 Gbp record, in letter widths. */
const MARGIN = 15;

/** The place of a column, in letter widths. */
const leftOf = (column: number): number => MARGIN + column + Math.floor(column / GROUP);

export class Grid {
  private readonly ruler = element('div', { class: 'ruler', 'aria-hidden': 'true' });
  private readonly rows = div('rows');
  private readonly probe = element('span', { class: 'probe', 'aria-hidden': 'true' }, 'A'.repeat(100));
  private letterWidth = 8;
  private rowHeight = 20;

  readonly element = element(
    'div',
    {
      id: 'sequence',
      class: 'grid',
      tabindex: 0,
      role: 'textbox',
      'aria-readonly': 'true',
      'aria-multiline': 'true',
      'aria-label': 'Sequence',
      'data-vscode-context': JSON.stringify({ webviewSection: 'sequence', preventDefaultContextMenuItems: true }),
    },
    ...[this.probe, this.ruler, this.rows],
  );

  constructor(private readonly viewport: Viewport) {}

  get lineHeight(): number {
    return this.rowHeight;
  }

  measure(): void {
    const { width, height } = this.probe.getBoundingClientRect();
    if (!width || !this.rows.clientHeight) return;
    this.letterWidth = width / 100;
    this.rowHeight = height;
    const groups = Math.floor((this.rows.clientWidth / this.letterWidth - MARGIN) / (GROUP + 1));
    const columns = Math.max(GROUP, Math.min(MAX_COLUMNS, groups * GROUP));
    const ticks = Array.from({ length: columns / GROUP }, (_, group) => `${(group + 1) * GROUP}`.padStart(GROUP));
    this.ruler.textContent = ' '.repeat(MARGIN) + ticks.join(' ');
    this.viewport.resize(columns, Math.max(1, Math.floor(this.rows.clientHeight / height)));
  }

  /** The residue under a point, if there is one, and the nearest gap between residues. */
  locate({ clientX, clientY }: MouseEvent): { residue?: number; gap: number } {
    const { columns, topRow, length } = this.viewport;
    const { left, top } = this.rows.getBoundingClientRect();
    const x = (clientX - left) / this.letterWidth - MARGIN;
    const group = Math.floor(x / (GROUP + 1));
    const column = group * GROUP + Math.min(GROUP - 0.01, x - group * (GROUP + 1));
    const rowStart = (topRow + Math.floor((clientY - top) / this.rowHeight)) * columns;
    const residue = rowStart + Math.floor(column);
    const isResidue = clientY >= top && column >= 0 && column < columns && residue < length;
    return {
      residue: isResidue ? residue : undefined,
      gap: rowStart + Math.max(0, Math.min(columns, Math.round(column))),
    };
  }

  boundsOf(residue: number): { left: number; top: number; bottom: number } {
    const { columns, topRow } = this.viewport;
    const origin = this.rows.getBoundingClientRect();
    const top = origin.top + (Math.floor(residue / columns) - topRow) * this.rowHeight;
    return { left: origin.left + leftOf(residue % columns) * this.letterWidth, top, bottom: top + this.rowHeight };
  }

  draw(window: ViewerWindow | undefined, message: string | undefined): void {
    this.ruler.classList.toggle('blank', !!message);
    if (window && window.hasLabels !== this.element.classList.contains('labelled'))
      this.makeRoomForLabels(window.hasLabels);
    if (message) return this.rows.replaceChildren(element('p', { class: 'message', role: 'alert' }, message));
    const { visible, columns, length, selection, place } = this.viewport;
    const end = Math.min(visible.end, length);
    const marks = (window?.marks ?? [])
      .filter((mark) => mark.end > visible.start && mark.start < end)
      .sort((a, b) => a.level - b.level)
      .slice(0, MAX_MARKS)
      .reverse();
    const rows: HTMLElement[] = [];
    for (let start = visible.start; start < end; start += columns) {
      const row = { start, end: Math.min(end, start + columns) };
      const hasCaret =
        place.caret >= start && (place.caret < row.end || (place.caret === length && row.end === length));
      rows.push(
        div(
          hasCaret ? 'row current' : 'row',
          box('selection', selection, row),
          ...marks.map((mark) => markView(mark, row)),
          ...labelViews(marks, row),
          text('coordinate', `${commas(start + 1).padStart(MARGIN - 2)}  `),
          text('letters', lettersOf(window, row)),
          hasCaret && styled(text('caret'), { left: `${leftOf(place.caret - start)}ch` }),
        ),
      );
    }
    this.rows.replaceChildren(...rows);
  }

  /** Fewer rows fit then, so a selection that was in view is brought back into it. */
  private makeRoomForLabels(isNeeded: boolean): void {
    const { selection, visible, length } = this.viewport;
    this.element.classList.toggle('labelled', isNeeded);
    this.measure();
    if (selection.start >= visible.start && selection.start < visible.end) this.viewport.reveal(selection, length);
  }
}

interface Stretch {
  start: number;
  end: number;
}

function lettersOf(window: ViewerWindow | undefined, { start, end }: Stretch): string {
  if (!window || start < window.region.start) return '';
  const letters = window.letters.slice(start - window.region.start, end - window.region.start);
  return letters.replace(/.{10}(?!$)/g, '$& ');
}

function box(classes: string, stretch: Stretch, row: Stretch): HTMLElement | undefined {
  const first = Math.max(stretch.start, row.start) - row.start;
  const last = Math.min(stretch.end, row.end) - row.start - 1;
  if (last < first) return undefined;
  return styled(text(`box ${classes}`), { left: `${leftOf(first)}ch`, width: `${leftOf(last) + 1 - leftOf(first)}ch` });
}

function markView(mark: Mark, row: Stretch): HTMLElement | undefined {
  if (mark.end <= row.start || mark.start >= row.end) return undefined;
  const head =
    mark.points === '+' && mark.end <= row.end
      ? 'forward'
      : mark.points === '-' && mark.start >= row.start
        ? 'reverse'
        : '';
  return box(`mark-${mark.kind} level-${mark.level} ${head}`, mark, row);
}

/** Each name stands above the start of its mark, and is cut short where the next one starts. */
function labelViews(marks: Mark[], row: Stretch): HTMLElement[] {
  const names = new Map<number, Set<string>>();
  for (const { label, start } of marks.toSorted((a, b) => a.start - b.start)) {
    if (label && start >= row.start && start < row.end)
      names.set(start - row.start, (names.get(start - row.start) ?? new Set<string>()).add(label));
  }
  return [...names].map(([column, labels], at, all) =>
    styled(text('label', text('', [...labels].join(', '))), {
      left: `${leftOf(column)}ch`,
      maxWidth: at + 1 < all.length ? `${leftOf(all[at + 1][0]) - leftOf(column)}ch` : '',
    }),
  );
}
