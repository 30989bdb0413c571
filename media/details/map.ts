import type { Strand } from '../../server/search/query';
import { type Bin, levelOf } from '../../src/shared/finding';
import { errorLevels, plural, residues, span, strandName } from '../../src/shared/format';
import { type HitDetails, MAP_BINS } from '../../src/shared/messages';
import { div, element, percentOf, styled, text } from '../common/dom';

/** The record as a line, with plus hits above it and minus hits below. The arrow keys move from mark to mark. */
export function mapView(
  { map, hit, record, report, alphabet }: HitDetails,
  select: (id: string) => void,
): HTMLElement[] {
  const currentBin = Math.min(MAP_BINS - 1, Math.floor((hit.start / record.length) * MAP_BINS));

  const fullest = Math.max(...[...map['+'], ...map['-']].map(({ count }) => count));

  function markView(strand: Strand, bin: Bin): HTMLElement {
    const isCurrent = strand === hit.strand && bin.bin === currentBin;
    const label = `${span(bin)}${alphabet === 'dna' ? `, ${strandName(strand)}` : ''}${bin.count > 1 ? `, best of ${plural(bin.count, 'hit')} here` : ''}`;
    const mark = element('button', {
      class: `pin ${strand === '+' ? 'above' : 'below'} level-${bin.level}`,
      title: label,
      'aria-label': label,
      'aria-current': isCurrent ? 'true' : undefined,
      tabindex: isCurrent ? 0 : -1,
    });
    mark.style.setProperty('--share', `${bin.count / fullest}`);
    mark.addEventListener('click', () => select(bin.id));
    return styled(mark, { left: percentOf(bin.bin + 0.5, MAP_BINS) });
  }

  const marks = (['+', '-'] as const)
    .flatMap((strand) => map[strand].map((bin) => ({ strand, bin })))
    .sort((a, b) => a.bin.bin - b.bin.bin)
    .map(({ strand, bin }) => markView(strand, bin));
  const line = element('div', { class: 'map', role: 'toolbar', 'aria-label': 'Hits along the record' }, ...marks);
  line.addEventListener('keydown', (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) marks[marks.indexOf(event.target as HTMLElement) + step]?.focus();
  });

  const counts = errorLevels(report.hitsByErrors).map((level) =>
    text(`key level-${levelOf(level.errors)}`, level.text),
  );
  return [
    div(
      'card',
      div('map-row', alphabet === 'dna' && div('strands muted', text('', '+'), text('', '−')), line),
      div('axis muted', text('', '1'), text('', residues(record.length, alphabet))),
    ),
    element('p', { class: 'caption legend muted' }, text('', 'In the file:'), ...counts),
  ];
}
