/** The bar above the rows and the line below them. */
import type { FileStatus, RecordInfo, Region } from '../../server/protocol';
import { commas, percent, recordLabel, residues, span } from '../../src/shared/format';
import type { FromViewer } from '../../src/shared/messages';
import { div, element, icon, iconButton, text } from '../common/dom';

type Action = Extract<FromViewer, { type: 'action' }>['action'];

const NOTICE_TIME = 8000;

export class Toolbar {
  private readonly name = text('ellipsis');
  private readonly description = text('description muted ellipsis');
  private readonly location = element('input', {
    placeholder: 'Go to record:start-end',
    'aria-label': 'Go to record:start-end',
    spellcheck: 'false',
  });
  private readonly summary = text('ellipsis');
  private readonly notice = element('span', { class: 'notice ellipsis', role: 'status' });
  private readonly selected = text('selected');
  private readonly buttons: Record<'previous' | 'next' | 'copy' | 'reverse', HTMLButtonElement>;
  private noticeTimer?: number;

  readonly element: HTMLElement;
  readonly footer = div('footer muted', this.summary, this.notice, this.selected);

  constructor(post: (message: FromViewer) => void, stepRecord: (step: number) => void, leave: () => void) {
    const button = (action: Action, name: string, label: string): HTMLButtonElement =>
      iconButton(name, label, () => post({ type: 'action', action }));
    const picker = button('pickRecord', 'chevron-down', 'Choose a record');
    picker.classList.add('picker');
    picker.replaceChildren(this.name, icon('chevron-down'));
    this.buttons = {
      previous: iconButton('chevron-left', 'Previous record', () => stepRecord(-1)),
      next: iconButton('chevron-right', 'Next record', () => stepRecord(1)),
      copy: button('copy', 'copy', 'Copy'),
      reverse: button('copyReverseComplement', 'arrow-swap', 'Copy reverse complement'),
    };
    const { previous, next, copy, reverse } = this.buttons;
    const find = button('find', 'search', 'Find approximate, starting from the selection');
    this.element = element(
      'div',
      { class: 'toolbar', role: 'toolbar', 'aria-label': 'Genome viewer' },
      ...[previous, next, picker, this.description, this.location, find, copy, reverse],
    );
    this.location.addEventListener('keydown', ({ key }) => {
      if (key === 'Enter' && this.location.value.trim()) post({ type: 'goTo', text: this.location.value });
      if (key === 'Escape') leave();
    });
  }

  focusLocation(): void {
    this.location.focus();
    this.location.select();
  }

  showNotice(message = '', isError = false): void {
    clearTimeout(this.noticeTimer);
    this.notice.textContent = this.notice.title = message;
    this.notice.classList.toggle('error', isError);
    this.location.ariaInvalid = `${isError && document.activeElement === this.location}`;
    if (message) this.noticeTimer = window.setTimeout(() => this.showNotice(), NOTICE_TIME);
  }

  draw(status: FileStatus | undefined, record: RecordInfo | undefined, selection: Region): void {
    const { previous, next, copy, reverse } = this.buttons;
    const selected = selection.end - selection.start;
    const alphabet = status?.alphabet ?? 'dna';
    previous.disabled = selection.record === 0;
    next.disabled = selection.record + 1 >= (status?.recordCount ?? 0);
    copy.disabled = reverse.disabled = !selected;
    reverse.hidden = alphabet === 'protein';
    this.selected.textContent = selected ? `${span(selection)} · ${residues(selected, alphabet)} selected` : '';
    if (record) {
      this.name.textContent = recordLabel(record.name);
      this.description.textContent = this.description.title = record.description;
    }
    const place = `Record ${commas(selection.record + 1)} of ${commas(status?.recordCount ?? 0)}`;
    const reading = !status?.complete && `Reading… ${percent(status?.readFraction ?? 0)}`;
    const facts = [record && place, record && residues(record.length, alphabet), reading];
    this.summary.textContent = status?.error ? '' : facts.filter(Boolean).join(' · ');
  }
}
