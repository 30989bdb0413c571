/** The experiment of Nunes and Ayala-Rincón: a 50-mer from the text, at several k, through a pipe. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Dice, inWorkFolder, lettersOf, randomGenome } from '../data';
import { reportsOf, withDataset } from '../in-process';
import { FASTA_FIND, inTurns, millisecondsOf, timeCommand } from '../measure';
import { atMost, figure, table } from '../report';
import { Engine } from '../../server/engine/engine';

const ERRORS = [0, 1, 2, 3, 6, 10, 20];
const READING_METHODS = ['landau-vishkin', 'scan'] as const;

/** The most that ten times the text may add to memory. V8 enlarges its heap in any longer run. */
const FLAT = 1.3;

/** Both start from the file, in a new engine with no saved index. */
function fromFile(work: (engine: Engine) => Promise<unknown>): () => Promise<number> {
  return async () => {
    const engine = new Engine({ cacheFolder: inWorkFolder('no-indexes') });
    return millisecondsOf(() => work(engine)).finally(() => engine.close());
  };
}

export async function stream(): Promise<void> {
  const [small, large] = [randomGenome(120), randomGenome(1200)];
  const [pattern] = new Dice('fifty').drawnFrom(lettersOf(randomGenome(1)), 1, 50, 0);
  const rows: (string | number)[][] = [];
  for (const k of ERRORS) {
    const outputs = new Set<string>();
    for (const method of READING_METHODS) {
      const command = `${FASTA_FIND} search -p ${pattern} -k ${k} --strand forward --method ${method} - > piped.tsv`;
      const [short, long] = [small, large].map((path) => timeCommand(command, `cat ${path}`));
      outputs.add(readFileSync(inWorkFolder('piped.tsv'), 'utf8'));
      const options = { k, method, strand: 'forward' as const };
      const [streamed, inMemory] = await inTurns(3, [
        fromFile((engine) => reportsOf(engine, { path: small }, [pattern], options)),
        fromFile((engine) => reportsOf(engine, engine.openFile(small), [pattern], options)),
      ]);
      rows.push([
        k,
        method,
        short.seconds,
        long.seconds,
        short.peakMB,
        atMost(long.peakMB, 300, ' MB'),
        atMost(long.peakMB / short.peakMB, FLAT, 'x'),
        atMost(streamed / inMemory, 1.3, 'x'),
      ]);
    }
    assert.equal(outputs.size, 1);
  }
  const headings = [
    'k',
    'Method',
    '120 Mbp, s',
    '1.2 Gbp, s',
    'Peak at 120 Mbp, MB',
    'Peak at 1.2 Gbp',
    'Its growth',
    'Streamed / in memory',
  ];
  table('A 50-mer on one strand of one record, through a pipe', headings, rows);

  await withDataset(randomGenome(10), { indexed: false }, async (engine, dataset) => {
    const long: (string | number)[][] = [];
    for (const [length, k] of [
      [1000, 0],
      [1000, 10],
      [1000, 100],
      [10_000, 10],
      [10_000, 100],
    ]) {
      const patterns = new Dice('long').drawnFrom(lettersOf(randomGenome(1)), 1, length, k);
      const times = await inTurns(
        3,
        READING_METHODS.map(
          (method) => () => millisecondsOf(() => reportsOf(engine, dataset, patterns, { k, method })),
        ),
      );
      long.push([length, k, ...times, `${figure(times[0] / times[1])}x`]);
    }
    table(
      'Long patterns on 10 Mbp, both strands, one thread, milliseconds',
      ['m', 'k', ...READING_METHODS, 'Ratio'],
      long,
    );
  });
}
