/** The options that fold away. While folded, their heading names those that are set. */
import type { FormValues } from '../../src/shared/messages';
import { PAM_PRESETS } from '../../src/shared/pams';
import { div, element, icon, text } from '../common/dom';
import { checkRow, numberBox, numberIn, row, select, textBox } from './controls';

type Values = Pick<
  FormValues,
  'circular' | 'pam' | 'pamSide' | 'maxLength' | 'exact3Prime' | 'singlePrimer' | 'column'
>;

const PRESETS = Object.fromEntries(PAM_PRESETS.map(({ name, pam, pamSide }) => [name, `${name} (${pamSide}′ ${pam})`]));

export class MoreOptions {
  private readonly circular = element('input', { type: 'checkbox' });
  private readonly preset = select('CRISPR nuclease', { none: 'None', ...PRESETS, other: 'Other…' });
  private readonly pam = textBox('PAM letters', 'IUPAC, e.g. NG');
  private readonly pamSide = select('Side of the PAM', { 3: 'at 3′', 5: 'at 5′' });
  private readonly maxLength = numberBox('Longest product', 1, '5000');
  private readonly exact3Prime = numberBox('Bases at the 3′ end that must match exactly', 0, '0');
  private readonly singlePrimer = element('input', { type: 'checkbox' });
  private readonly column = textBox('Column that holds the sequences', '');
  private readonly inUse = text('in-use ellipsis');
  private readonly rows = {
    circular: checkRow(this.circular, 'Circular records'),
    preset: row('PAM', this.preset),
    pam: row('', this.pam, this.pamSide),
    maxLength: row('Up to', this.maxLength, 'bp long'),
    exact3Prime: row('Exact 3′', this.exact3Prime, 'bases'),
    singlePrimer: checkRow(this.singlePrimer, 'Products of one primer too'),
    column: row('Column', this.column),
  };

  readonly element = element(
    'details',
    {},
    element('summary', {}, icon('chevron-right'), text('muted', 'More options'), this.inUse),
    div('stack', ...Object.values(this.rows)),
  );

  constructor() {
    this.preset.addEventListener('input', () => {
      const { value } = this.preset;
      const { pam = '', pamSide = 3 } = PAM_PRESETS.find(({ name }) => name === value) ?? {};
      if (value !== 'other') [this.pam.value, this.pamSide.value] = [pam, `${pamSide}`];
    });
  }

  get values(): Values {
    return {
      circular: this.circular.checked,
      pam: this.pam.value,
      pamSide: this.pamSide.value === '5' ? 5 : 3,
      maxLength: numberIn(this.maxLength),
      exact3Prime: numberIn(this.exact3Prime),
      singlePrimer: this.singlePrimer.checked,
      column: this.column.value,
    };
  }

  set values({ circular, pam, pamSide, maxLength, exact3Prime, singlePrimer, column }: Values) {
    if (pam && !this.pam.value) this.element.open = true;
    this.circular.checked = circular;
    this.pam.value = pam;
    this.pamSide.value = `${pamSide}`;
    this.preset.value =
      PAM_PRESETS.find((known) => known.pam === pam && known.pamSide === pamSide)?.name ?? (pam ? 'other' : 'none');
    this.maxLength.value = `${maxLength ?? ''}`;
    this.exact3Prime.value = `${exact3Prime ?? ''}`;
    this.singlePrimer.checked = singlePrimer;
    this.column.value = column;
  }

  layOut(mode: FormValues['mode'], isProtein: boolean): void {
    const { rows, values } = this;
    const isPcr = mode === 'pcr';
    rows.preset.hidden = isPcr || isProtein;
    rows.pam.hidden = rows.preset.hidden || this.preset.value !== 'other';
    rows.maxLength.hidden = rows.exact3Prime.hidden = rows.singlePrimer.hidden = !isPcr;
    rows.column.hidden = mode === 'sequence';
    rows.circular.hidden = isProtein;
    this.column.placeholder = isPcr ? 'auto, or: forward, reverse' : 'auto, or heading or number';
    this.element.hidden = Object.values(rows).every(({ hidden }) => hidden);
    const inUse: [HTMLElement, unknown, string][] = [
      [rows.preset, values.pam, `PAM ${values.pam.toUpperCase()}`],
      [rows.circular, values.circular, 'circular'],
      [rows.maxLength, values.maxLength, `≤ ${values.maxLength} bp`],
      [rows.exact3Prime, values.exact3Prime, 'exact 3′'],
      [rows.singlePrimer, values.singlePrimer, 'one primer'],
      [rows.column, values.column, `column ${values.column}`],
    ];
    this.inUse.textContent = inUse
      .flatMap(([{ hidden }, value, words]) => (value && !hidden ? [words] : []))
      .join(', ');
  }
}
