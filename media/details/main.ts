/** The details of one hit or product. */
import type { OnCircle, Region } from '../../server/protocol';
import { describeEdits } from '../../src/shared/alignment';
import { levelOf } from '../../src/shared/finding';
import { errorCount, nameLabel, recordLabel, residues, span, strandName } from '../../src/shared/format';
import type { FromDetails, HitDetails, ProductDetails, ToDetails } from '../../src/shared/messages';
import { type Child, div, element, iconButton, text } from '../common/dom';
import { connect } from '../common/host';
import { alignmentView } from './alignment';
import { mapView } from './map';
import { methodView } from './method';
import { primerView, productView } from './product';
import { seedView } from './seed';
import './style.css';

type Action = Extract<FromDetails, { type: 'action' }>['action'];

const host = connect<ToDetails, FromDetails>(receive);

const action = (name: Action, icon: string, label: string): HTMLElement =>
  iconButton(icon, label, () => host.post({ type: 'action', action: name }));

const openProduct = action('open', 'new-file', 'Open the product as FASTA');

// The toolbar stays while the rest is redrawn, so that it keeps the keyboard's focus.
const toolbar = element(
  'div',
  { role: 'toolbar', 'aria-label': 'Hit', hidden: '' },
  action('previous', 'arrow-up', 'Previous hit'),
  action('next', 'arrow-down', 'Next hit'),
  action('reveal', 'go-to-file', 'Reveal in the file'),
  action('copy', 'copy', 'Copy the alignment'),
  openProduct,
);
const heading = div('heading');
const content = element('main');
document.body.append(element('header', {}, heading, toolbar), content);

const section = (title: string, ...children: Child[]): HTMLElement =>
  element('section', { 'aria-label': title }, element('h2', {}, title), ...children);

function receive(message: ToDetails): void {
  toolbar.hidden = message.type === 'empty';
  openProduct.hidden = message.type !== 'product';
  if (message.type === 'hit') return showHit(message.details);
  if (message.type === 'product') return showProduct(message.details);
  heading.replaceChildren();
  content.replaceChildren(element('p', { class: 'empty muted' }, message.text));
}

function showHeading(
  { file, record }: HitDetails | ProductDetails,
  region: Region & OnCircle,
  errors: number,
  facts: (string | false | undefined)[],
): void {
  const crossesOrigin = region.end > record.length && 'crosses the origin';
  heading.replaceChildren(
    element('h1', {}, `${recordLabel(record.name)}:`, element('wbr'), text('range', span(region))),
    div('muted ellipsis', [file, record.description].filter(Boolean).join(' · ')),
    div(
      'chips',
      text(`chip strong level-${levelOf(errors)}`, errorCount(errors)),
      ...[...facts, crossesOrigin].map((fact) => fact && text('chip', fact)),
    ),
  );
}

function showHit(details: HitDetails): void {
  const { hit, alphabet, report, patternName, pamSide } = details;
  const mapHadFocus = !!document.activeElement?.closest('.map');
  showHeading(details, hit, hit.errors, [
    patternName,
    alphabet === 'dna' && strandName(hit.strand),
    residues(hit.end - hit.start, alphabet),
    hit.pam && `${pamSide}′ PAM ${hit.pam}`,
    describeEdits(hit.cigar),
  ]);
  content.replaceChildren(
    section(
      'Alignment',
      ...alignmentView({ ...details, sequence: report.sequence, noun: hit.pam ? 'guide' : 'pattern' }),
    ),
    section('01*0 seed', ...seedView(details)),
    section('Hits along the record', ...mapView(details, (id) => host.post({ type: 'select', id }))),
    section('How it was found', ...methodView(details)),
  );
  if (mapHadFocus) content.querySelector<HTMLElement>('.map [aria-current]')?.focus();
}

function showProduct(details: ProductDetails): void {
  const { product, pairName, gcFraction } = details;
  const { forward, reverse, strand } = product;
  const facts = [pairName && nameLabel(pairName), strandName(strand), `${Math.round(100 * gcFraction)}% GC`];
  showHeading(details, product, forward.errors + reverse.errors, facts);
  content.replaceChildren(
    section('Product', ...productView(details)),
    section(`${forward.primer} primer`, ...primerView(details, 'forward')),
    section(`${reverse.primer} primer`, ...primerView(details, 'reverse')),
  );
}
