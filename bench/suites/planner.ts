/** `auto` against every forced method, over a grid of pattern lengths, errors and text sizes. */
import type { Dataset } from '../../server/engine/dataset';
import type { Engine } from '../../server/engine/engine';
import { usesIndex } from '../../server/search/planner';
import { type Method, METHODS } from '../../server/search/query';
import { Dice, lettersOf, randomGenome } from '../data';
import { reportsOf, withDataset } from '../in-process';
import { millisecondsOf } from '../measure';
import { atMost, figure, table } from '../report';

const LENGTHS = [12, 20, 32, 50, 100, 200];
const ERRORS = [0, 1, 2, 3, 4, 6, 8];

/** Searches keep as many hits as the editor does. */
const HITS_KEPT = 100_000;

/** Quick searches are repeated on more patterns, until a sample takes about this long. */
const SAMPLE_MS = 25;
const MOST_PATTERNS = 1000;
const ROUNDS = 7;

/** A search that takes longer than this is timed once. */
const SLOW_MS = 1500;

/** A method this much slower than `auto` is not timed again. Nor is it at the next k, unless `auto` has caught up. */
const HOPELESS = 3;

interface Cell {
  chosen: Method;
  best: Method;
  ratio: number;
}

/** `earlier` holds each method's time for one pattern at a smaller k, which is no more than it takes now. */
async function measureCell(
  engine: Engine,
  dataset: Dataset,
  sequences: string[],
  k: number,
  earlier: Map<Method, number>,
): Promise<Cell> {
  let ran: Method = 'scan';
  const time = (method: Method | 'auto', count: number): Promise<number> =>
    millisecondsOf(async () => {
      const patterns = sequences.slice(0, count).map((sequence) => ({ sequence }));
      ran = (await engine.best(dataset, patterns, { k, method }, HITS_KEPT)).reports[0].method;
    });
  const trial = async (method: Method | 'auto'): Promise<number> => {
    const first = await time(method, 1);
    return first > SAMPLE_MS * 4 ? first : Math.min(first, await time(method, 1));
  };

  const once = await trial('auto');
  const chosen: Method = ran;
  const hasHope = (method: Method): boolean => (earlier.get(method) ?? 0) < HOPELESS * once + 1;
  for (const method of METHODS.filter(hasHope)) {
    const milliseconds = await trial(method);
    // A method that gives way is the scan, only later.
    earlier.set(method, ran === method ? milliseconds : Infinity);
  }
  const rivals = METHODS.filter((method) => method === chosen || hasHope(method));

  // Other work on the machine only ever adds time, so the least of several rounds is the fairest.
  let times = [once, ...rivals.map((method) => earlier.get(method)!)];
  if (once < SLOW_MS) {
    const count = Math.min(MOST_PATTERNS, Math.ceil((2 * SAMPLE_MS) / once));
    times = times.map(() => Infinity);
    for (let round = 0; round < (once < 4 * SAMPLE_MS ? ROUNDS : 3); round++) {
      for (const [at, method] of ['auto' as const, ...rivals].entries())
        times[at] = Math.min(times[at], await time(method, count));
    }
  }
  const [auto, ...forced] = times;
  const least = Math.min(...forced);
  return { chosen, best: rivals[forced.indexOf(least)], ratio: auto / least };
}

export async function planner(): Promise<void> {
  const start = lettersOf(randomGenome(1));
  for (const megabases of [1, 10, 100]) {
    await withDataset(randomGenome(megabases), { indexed: true }, async (engine, dataset) => {
      for (const method of METHODS)
        await reportsOf(engine, dataset, new Dice('warm').patterns(usesIndex(method) ? 20 : 1, 24), {
          k: 2,
          method,
        });
      const rows: (string | number)[][] = [];
      let worst = 0;
      for (const length of LENGTHS) {
        const row: (string | number)[] = [length];
        const earlier = new Map<Method, number>();
        for (const k of ERRORS) {
          const patterns = new Dice('grid').drawnFrom(start, MOST_PATTERNS, length, k);
          const { chosen, best, ratio } = await measureCell(engine, dataset, patterns, k, earlier);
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
