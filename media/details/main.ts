/** The details of one hit. */
import { describeEdits } from '../../src/shared/alignment';
import { levelOf } from '../../src/shared/finding';
import { errorCount, recordLabel, residues, span, strandName } from '../../src/shared/format';
import type { FromDetails, HitDetails, ToDetails } from '../../src/shared/messages';
import { type Child, div, element, iconButton, text } from '../common/dom';
import { connect } from '../common/host';
import { alignmentView } from './alignment';
import { mapView } from './map';
import { methodView } from './method';
import { seedView } from './seed';
import './style.css';

type Action = Extract<FromDetails, { type: 'action' }>['action'];

const host = connect<ToDetails, FromDetails>(receive);

const action = (name: Action, icon: string, label: string): HTMLElement =>
  iconButton(icon, label, () => host.post({ type: 'action', action: name }));

// The toolbar stays while the rest is redrawn, so that it keeps the keyboard's focus.
const toolbar = element(
  'div',
  { role: 'toolbar', 'aria-label': 'Hit', hidden: '' },
  action('previous', 'arrow-up', 'Previous hit'),
  action('next', 'arrow-down', 'Next hit'),
  action('reveal', 'go-to-file', 'Reveal in the file'),
  action('copy', 'copy', 'Copy the alignment'),
);
const heading = div('heading');
const content = element('main');
document.body.append(element('header', {}, heading, toolbar), content);

const section = (title: string, ...children: Child[]): HTMLElement =>
  element('section', { 'aria-label': title }, element('h2', {}, title), ...children);

function receive(message: ToDetails): void {
  toolbar.hidden = message.type === 'empty';
  if (message.type === 'hit') return show(message.details);
  heading.replaceChildren();
  content.replaceChildren(element('p', { class: 'empty muted' }, message.text));
}

function show(details: HitDetails): void {
  const { hit, record, file, alphabet } = details;
  const mapHadFocus = !!document.activeElement?.closest('.map');
  const edits = describeEdits(hit.cigar);
  heading.replaceChildren(
    element('h1', {}, `${recordLabel(record.name)}:`, element('wbr'), text('range', span(hit))),
    div('muted ellipsis', [file, record.description].filter(Boolean).join(' · ')),
    div(
      'chips',
      text(`chip strong level-${levelOf(hit.errors)}`, errorCount(hit.errors)),
      alphabet === 'dna' && text('chip', strandName(hit.strand)),
      text('chip', residues(hit.end - hit.start, alphabet)),
      edits && text('chip', edits),
    ),
  );
  content.replaceChildren(
    section('Alignment', ...alignmentView(details)),
    section('01*0 seed', ...seedView(details)),
    section('Hits along the record', ...mapView(details, (id) => host.post({ type: 'select', id }))),
    section('How it was found', ...methodView(details)),
  );
  if (mapHadFocus) content.querySelector<HTMLElement>('.map [aria-current]')?.focus();
}
