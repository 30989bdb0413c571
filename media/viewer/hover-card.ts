import type { Card } from '../../src/shared/finding';
import type { FromViewer } from '../../src/shared/messages';
import { div, element, styled } from '../common/dom';
import type { Grid } from './grid';
import type { Viewport } from './viewport';

const REST_BEFORE_HOVER = 200;

/** The hover on a hit. Its content is the same card that the text editor shows. */
export class HoverCard {
  readonly element = element('div', { class: 'hover', role: 'tooltip', hidden: '' });
  private timer?: number;
  private wanted?: { offset: number; view: string; byKeyboard: boolean };

  constructor(
    private readonly grid: Grid,
    private readonly viewport: Viewport,
    private readonly post: (message: FromViewer) => void,
  ) {
    const afterRest = (work: () => void): void => {
      clearTimeout(this.timer);
      this.timer = window.setTimeout(work, REST_BEFORE_HOVER);
    };
    grid.element.addEventListener('pointermove', (event) => {
      const { residue } = grid.locate(event);
      afterRest(() => (residue === undefined || event.buttons ? this.hide() : this.ask(residue, false)));
    });
    grid.element.addEventListener('pointerleave', () => afterRest(() => this.hide()));
    grid.element.addEventListener('pointerdown', () => this.hide());
    this.element.addEventListener('pointerenter', () => clearTimeout(this.timer));
    this.element.addEventListener('keydown', ({ key }) => key === 'Escape' && this.hide());
  }

  showAtCaret(): void {
    // A pointer that has just left would hide it again.
    clearTimeout(this.timer);
    this.ask(this.viewport.selection.start, true);
  }

  show({ offset, cards }: { offset: number; cards: Card[] }): void {
    if (offset !== this.wanted?.offset) return;
    if (!cards.length) return this.hide();
    this.element.replaceChildren(...cards.map((card) => this.cardView(card)));
    styled(this.element, { left: '0', top: '0' }).hidden = false;
    const { left, top, bottom } = this.grid.boundsOf(offset);
    const { offsetWidth, offsetHeight } = this.element;
    styled(this.element, {
      left: `${Math.max(4, Math.min(left - 24, innerWidth - offsetWidth - 4))}px`,
      top: `${top >= offsetHeight ? top - offsetHeight : Math.max(0, Math.min(bottom, innerHeight - offsetHeight))}px`,
    });
    if (this.wanted.byKeyboard) this.element.querySelector('button')?.focus();
  }

  hide(): void {
    if (this.element.contains(document.activeElement)) this.grid.element.focus();
    this.wanted = undefined;
    this.element.hidden = true;
  }

  hideIfScrolled(): void {
    if (this.wanted && this.wanted.view !== this.view) this.hide();
  }

  private get view(): string {
    return JSON.stringify(this.viewport.visible);
  }

  private ask(offset: number, byKeyboard: boolean): void {
    this.wanted = { offset, view: this.view, byKeyboard };
    this.post({ type: 'hover', record: this.viewport.record, offset });
  }

  private cardView({ id, title, facts, alignment, link: label }: Card): HTMLElement {
    const link = element('button', { class: 'link' }, label);
    link.addEventListener('click', () => {
      this.hide();
      this.post({ type: 'details', id });
    });
    return div('', element('strong', {}, title), div('', facts.join(' · ')), element('pre', {}, alignment), link);
  }
}
