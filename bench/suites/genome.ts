/** A genome of human size in one record, with hits planted at both ends and on both sides of 2^31. */
import assert from 'node:assert/strict';
import { reverseComplement } from '../../server/sequence/alphabet';
import { Dice, madeOnce, wrappedBases } from '../data';
import { mean, reportsOf, withDataset } from '../in-process';
import { CACHE, clearCache, FASTA_FIND, rowsOf, timeCommand } from '../measure';
import { atMost, figure, table } from '../report';

const LENGTH = 3.1e9;
const [PLANTED] = new Dice('planted').patterns(1, 40);
const STARTS = [0, 2 ** 31 - 20, 2 ** 31 + 1e8, LENGTH - PLANTED.length];

function* genomePieces(): Generator<Uint8Array | string> {
  const dice = new Dice('genome');
  yield '>genome\n';
  for (const [nth, start] of STARTS.entries()) {
    if (nth > 0) yield* wrappedBases(dice, start - STARTS[nth - 1] - PLANTED.length);
    yield `${nth % 2 ? reverseComplement(PLANTED) : PLANTED}\n`;
  }
}

export async function genome(): Promise<void> {
  const path = madeOnce('genome-3100.fa', genomePieces);
  clearCache();
  const search = (method: string): ReturnType<typeof timeCommand> => {
    const timing = timeCommand(
      `${FASTA_FIND} search -p ${PLANTED} -k 3 --method ${method} --memory 9G ${path} > planted.tsv`,
    );
    assert.deepEqual(
      rowsOf('planted.tsv')
        .slice(1)
        .map((row) => Number(row[2]) - 1),
      STARTS,
    );
    return timing;
  };
  const runs = {
    'A 40-mer, k = 3, with no index': search('scan'),
    'Building and saving the index': timeCommand(`${FASTA_FIND} index --memory 9G ${path}`),
    'The same 40-mer, loading the index': search('schemes'),
  };
  const rows = Object.entries(runs).map(([name, { seconds, peakMB }]) => [
    name,
    `${figure(seconds)} s`,
    atMost(peakMB / 1000, 9, ' GB'),
  ]);
  await withDataset(path, { indexed: true, cacheFolder: CACHE }, async (engine, dataset) => {
    for (const [length, k] of [
      [20, 2],
      [20, 3],
      [40, 3],
    ]) {
      const reports = await reportsOf(engine, dataset, new Dice('twenty').patterns(100, length), { k });
      rows.push([
        `A ${length}-mer, k = ${k}, index in memory, one thread`,
        `${figure(mean(reports.map(({ milliseconds }) => milliseconds)))} ms`,
        '',
      ]);
    }
  });
  clearCache();
  table('3.1 Gbp of random DNA; all four planted hits found', ['Job', 'Time', 'Peak memory'], rows);
}
