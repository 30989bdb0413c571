import { columnsOf } from '../../src/shared/alignment';
import { errorCount, plural } from '../../src/shared/format';
import type { HitDetails } from '../../src/shared/messages';
import { explainSeed, type Part } from '../../src/shared/seed';
import { div, element } from '../common/dom';
import { columnView } from './alignment';

/** Exact, one error, and more. */
const PART_LEVELS = [0, 1, 3];

function partView({ columns, errors }: Part, number: number): HTMLElement {
  return div(
    `part level-${PART_LEVELS[Math.min(errors, 2)]}`,
    div('part-name muted', `part ${number + 1}`),
    div('columns', ...columns.map(columnView)),
    div('part-errors', errorCount(errors)),
  );
}

export function seedView({ hit, report: { sequence, k, method } }: HitDetails): HTMLElement[] {
  const { parts, seed } = explainSeed(columnsOf(hit, sequence), hit.strand, k);
  if (!seed)
    return [element('p', {}, `The pattern is too short to cut into k + 2 = ${k + 2} parts, so it has no seed.`)];

  const { first, last } = seed;
  const views = parts.map(partView);
  const shape = `0${'1'.repeat(last - first - 1)}0`;
  const bracketed = div('seed', div('parts', ...views.slice(first, last + 1)), div('bracket', `seed ${shape}`));
  const between =
    last - first === 1
      ? 'side by side'
      : last - first === 2
        ? `and part ${first + 2} between them has one error`
        : `and the ${last - first - 1} parts between them have one error each`;
  const sentence =
    `Parts ${first + 1} and ${last + 1} match exactly, ${between}. ` +
    `Every hit with at most ${plural(k, 'error')} has such a seed among its ${k + 2} parts, so a search for seeds misses none.`;
  return [
    div('parts card', ...views.slice(0, first), bracketed, ...views.slice(last + 1)),
    element(
      'p',
      {},
      sentence,
      method !== 'seeds' && element('span', { class: 'muted' }, ' This search used another method.'),
    ),
  ];
}
