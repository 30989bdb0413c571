/** Figures 1 and 2 of Vroland et al.: how selective 01*0 seeds are, and how the methods grow with the text. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import type { Method } from '../../server/search/query';
import { Dice, inWorkFolder, randomGenome } from '../data';
import { mean, reportsOf, withDataset } from '../in-process';
import { millisecondsOf } from '../measure';
import { logPlot } from '../plot';
import { figure, near, table } from '../report';

const PATTERNS = new Dice('twenty').patterns(100, 20);
const MEGABASES = [10, 100, 1000];
const COMPARED: Method[] = ['scan', 'backtrack', 'seeds', 'schemes'];

export function seeds(): Promise<void> {
  return withDataset(randomGenome(100), { indexed: true }, async (engine, dataset) => {
    const reports = await reportsOf(engine, dataset, PATTERNS, {
      k: 3,
      method: 'seeds',
      strand: 'forward',
      report: 'ends',
    });
    assert.ok(reports.every(({ method }) => method === 'seeds'));
    const parts = PATTERNS.flatMap((pattern) => pattern.match(/.{5}/g)!.map((sequence) => ({ sequence })));
    const { total } = await engine.best(dataset, parts, { k: 0, strand: 'forward', method: 'scan' }, 1);
    table(
      'Occurrences a pattern: 100 random 20-mers, k = 3, one strand of 100 Mbp',
      ['Of', 'Mean'],
      [
        ['Four exact 5-mers', near(total / PATTERNS.length, 390_635, 0.01)],
        ['01\\*0 seeds', near(mean(reports.map(({ funnel }) => funnel.seedOccurrences)), 6665, 0.03)],
        ['Located after the left extension', mean(reports.map(({ funnel }) => funnel.located))],
        ['Ends within k', mean(reports.map(({ funnel }) => funnel.hits))],
      ],
    );
  });
}

export async function growth(): Promise<void> {
  const rows: { megabases: number; k: number; times: number[] }[] = [];
  for (const megabases of MEGABASES) {
    await withDataset(randomGenome(megabases), { indexed: true }, async (engine, dataset) => {
      for (const k of [2, 3]) {
        const times: number[] = [];
        const hitCounts = new Set<string>();
        for (const method of COMPARED) {
          const search = async (): Promise<void> => {
            const reports = await reportsOf(engine, dataset, PATTERNS.slice(0, 20), { k, method });
            assert.ok(reports.every((report) => report.method === method));
            hitCounts.add(reports.map(({ hitsByErrors }) => hitsByErrors).join(' '));
          };
          if (method !== 'scan') await search();
          times.push((await millisecondsOf(search)) / 20);
        }
        assert.equal(hitCounts.size, 1);
        rows.push({ megabases, k, times });
      }
    });
  }
  table(
    'Milliseconds a 20-mer, both strands, one thread, text in memory',
    ['Mbp', 'k', ...COMPARED, 'backtrack / seeds'],
    rows.map(({ megabases, k, times }) => [megabases, k, ...times, `${figure(times[1] / times[2])}x`]),
  );
  const lines = COMPARED.map((name, at) => ({
    name,
    values: rows.filter(({ k }) => k === 3).map(({ times }) => times[at]),
  }));
  const labels = ['10 Mbp', '100 Mbp', '1 Gbp'];
  writeFileSync(
    inWorkFolder('growth.svg'),
    logPlot('Milliseconds a 20-mer at k = 3, both strands, one thread', labels, lines),
  );
}
