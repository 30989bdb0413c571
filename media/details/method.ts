import type { Method } from '../../server/search/query';
import { commas, duration } from '../../src/shared/format';
import type { HitDetails } from '../../src/shared/messages';
import { div, element, percentOf, styled, text } from '../common/dom';

const METHODS: Record<Method, { title: string; usesIndex: boolean }> = {
  scan: { title: 'Bit-parallel scan', usesIndex: false },
  seeds: { title: '01*0 seeds in the FM-index', usesIndex: true },
  schemes: { title: 'Search schemes in the FM-index', usesIndex: true },
  backtrack: { title: 'Backtracking in the FM-index', usesIndex: true },
  'landau-vishkin': { title: 'Landau-Vishkin', usesIndex: false },
};

/** The method that ran, and only those stages of the funnel that it measures. */
export function methodView({ report, milliseconds }: HitDetails): HTMLElement[] {
  const { method, reason, funnel } = report;
  const { title, usesIndex } = METHODS[method];
  const stages: [string, number][] = [];
  if (method === 'seeds') stages.push(['Seed occurrences', funnel.seedOccurrences]);
  if (usesIndex) stages.push(['Positions located', funnel.located]);
  stages.push(['Stretches verified', funnel.verified], ['Hits', funnel.hits]);

  const scale = Math.log1p(Math.max(...stages.map(([, count]) => count)));
  const rows = stages.map(([name, count]) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, name),
      element('td', { class: 'count' }, commas(count)),
      element('td', { class: 'gauge' }, styled(div(''), { width: percentOf(Math.log1p(count), scale) })),
    ),
  );
  return [
    div(
      'card',
      div('method', element('strong', {}, title), element('code', {}, method), text('time', duration(milliseconds))),
      div('muted', `Why: ${reason}.`),
      element('table', { class: 'funnel', 'aria-label': 'Candidates at each stage' }, ...rows),
    ),
    element('p', { class: 'caption muted' }, 'Measured over the whole file. The bars are logarithmic.'),
  ];
}
