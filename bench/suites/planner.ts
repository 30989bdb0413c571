/** `auto` against every forced method, over a grid of pattern lengths, errors and text sizes. */
import type { Dataset } from '../../server/engine/dataset';
import type { Engine } from '../../server/engine/engine';
import { type Method, METHODS } from '../../server/search/query';
import { Dice, lettersOf, randomGenome } from '../data';
import { reportsOf, withDataset } from '../in-process';
import { inTurns, millisecondsOf } from '../measure';
import { atMost, figure, table } from '../report';

const LENGTHS = [12, 20, 32, 50, 100, 200];
const ERRORS = [0, 1, 2, 3, 4, 6, 8];

/** Quick searches are repeated on more patterns, until a sample takes about this long. */
const SAMPLE_MS = 30;
const MOST_PATTERNS = 1000;

/** A method this much slower than `auto` on one pattern is not timed again. */
const HOPELESS = 5;

interface Cell {
  chosen: Method;
  best: Method;
  ratio: number;
}

async function measureCell(engine: Engine, dataset: Dataset, patterns: string[], k: number): Promise<Cell> {
  // Hits are counted but few are built: building millions would cost every method the same, and hide their differences.
  const time = (method: Method | 'auto', count: number): Promise<number> =>
    millisecondsOf(() =>
      engine.best(
        dataset,
        patterns.slice(0, count).map((sequence) => ({ sequence })),
        { k, method },
        1000,
      ),
    );
  const first = await time('auto', 1);
  const once = first > SAMPLE_MS ? first : await time('auto', 1);
  const rivals: Method[] = [];
  for (const method of METHODS) {
    const trial = await time(method, 1);
    if (trial < HOPELESS * once + 5) rivals.push(method);
  }
  const count = Math.min(MOST_PATTERNS, Math.ceil((3 * SAMPLE_MS) / once));
  const contenders = ['auto' as const, ...rivals].map((method) => () => time(method, count));
  const [auto, ...forced] = await inTurns(once > 1000 ? 1 : 3, contenders);
  const { reports } = await engine.best(dataset, [{ sequence: patterns[0] }], { k }, 1);
  const least = Math.min(...forced);
  return { chosen: reports[0].method, best: rivals[forced.indexOf(least)], ratio: auto / least };
}

export async function planner(): Promise<void> {
  const start = lettersOf(randomGenome(1));
  for (const megabases of [1, 10, 100]) {
    await withDataset(randomGenome(megabases), { indexed: true }, async (engine, dataset) => {
      for (const method of METHODS)
        await reportsOf(engine, dataset, new Dice('warm').patterns(method.includes('-') ? 1 : 20, 24), {
          k: 2,
          method,
        });
      const rows: (string | number)[][] = [];
      let worst = 0;
      for (const length of LENGTHS) {
        const row: (string | number)[] = [length];
        for (const k of ERRORS) {
          const { chosen, best, ratio } = await measureCell(
            engine,
            dataset,
            new Dice('grid').drawnFrom(start, MOST_PATTERNS, length, k),
            k,
          );
          row.push(`${chosen} ${figure(ratio)}${ratio > 1.5 ? ` (${best})` : ''}`);
          worst = Math.max(worst, ratio);
        }
        rows.push(row);
      }
      const title = `What auto chose on ${megabases} Mbp, and its time over the best forced method's: at worst ${atMost(worst, 1.5, 'x')}`;
      table(title, ['m', ...ERRORS.map((k) => `k = ${k}`)], rows);
    });
  }
}
