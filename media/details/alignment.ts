import type { OnCircle } from '../../server/protocol';
import type { Hit, PamSide } from '../../server/search/query';
import type { Alphabet } from '../../server/sequence/alphabet';
import { type Column, columnsOf } from '../../src/shared/alignment';
import { levelOf } from '../../src/shared/finding';
import { commas, onCircle } from '../../src/shared/format';
import type { Flanks } from '../../src/shared/messages';
import { div, element, text } from '../common/dom';

/** A pattern letter above its text letter. Columns wrap one by one, so an alignment fits any width. */
export function columnView({ operation, pattern, text: letter }: Column): HTMLElement {
  const matches = operation === '=';
  return text(
    matches ? 'column' : 'column differs',
    text('', pattern),
    text('bar', matches ? '|' : ' '),
    text('', letter),
  );
}

const flankView = (letters: string, classes = 'muted'): HTMLElement[] =>
  [...letters].map((letter) => text(`column ${classes}`, text('', ' '), text('bar', ' '), text('', letter)));

const LONGEST_UNWRAPPED = 32;
const WRAPPED_FLANK = 10;

/** A short alignment stays in one row, and its flanks take the room that is left. A long one wraps, flanks and all. */
function withFlanks(columns: HTMLElement[], flanks: Flanks): HTMLElement[] {
  const [before, after] = [flankView(flanks.before.toLowerCase()), flankView(flanks.after.toLowerCase())];
  if (columns.length > LONGEST_UNWRAPPED) {
    return [div('columns', ...before.slice(-WRAPPED_FLANK), ...columns, ...after.slice(0, WRAPPED_FLANK))];
  }
  return [
    div('columns flank before', ...before.reverse()),
    div('columns unwrapped', ...columns),
    div('columns flank', ...after),
  ];
}

export interface Aligned {
  hit: Hit & OnCircle;
  sequence: string;
  flanks: Flanks;
  alphabet: Alphabet;
  pamSide?: PamSide;
  /** What the upper row is called. */
  noun: string;
}

export function alignmentView({ hit, sequence, flanks, alphabet, pamSide, noun }: Aligned): HTMLElement[] {
  const columns = columnsOf(hit, sequence).map(columnView);
  for (const column of columns) column.classList.add('inside');
  const pam = flankView(hit.pam ?? '', 'pam');
  const letters =
    pamSide === 5
      ? withFlanks([...pam, ...columns], { ...flanks, before: flanks.before.slice(0, -pam.length || undefined) })
      : withFlanks([...columns, ...pam], { ...flanks, after: flanks.after.slice(pam.length) });
  const ends = [hit.start + 1, onCircle(hit.end, hit.recordLength)].map(commas);
  const [first, last] = hit.strand === '+' ? ends : ends.reverse();
  const direction = alphabet === 'dna' ? `, 5′ to 3′ on the ${hit.strand === '+' ? 'plus' : 'minus'} strand` : '';
  return [
    element(
      'div',
      {
        class: `alignment card level-${levelOf(hit.errors)}`,
        role: 'img',
        'aria-label': `${sequence} aligned to ${hit.matched}`,
      },
      div('sides muted', text('', noun), text('bar', ' '), text('', 'match')),
      ...letters,
    ),
    element(
      'p',
      { class: 'caption muted' },
      `From ${first} to ${last}${direction}. ${hit.pam ? 'The PAM is boxed. ' : ''}CIGAR `,
      element('code', {}, hit.cigar),
      /[ID]/.test(hit.cigar) && `, where I and D are what the ${noun} adds and lacks.`,
    ),
  ];
}
