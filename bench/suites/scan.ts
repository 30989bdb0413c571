/** Searching with no index. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { FileStatus, SearchResult } from '../../server/protocol';
import { Dice, ecoli536, inWorkFolder, lettersOf, needProgram, patternFile, randomGenome } from '../data';
import { reportsOf, withDataset } from '../in-process';
import { withServer } from '../language-server';
import { clearCache, FASTA_FIND, inTurns, median, millisecondsOf, rowsOf, secondsOf, timeCommand } from '../measure';
import { atLeast, atMost, figure, table } from '../report';

const K = 3;
const PRIMER_27F = 'AGAGTTTGATCMTGGCTCAG';

/** The textbook loop, one 32-bit word along the pattern. Counts the ends within k. */
function plainMyers(text: Buffer, pattern: string, k: number): number {
  const masks = new Int32Array(256);
  for (let at = 0; at < pattern.length; at++) masks[pattern.charCodeAt(at)] |= 1 << at;
  const last = pattern.length - 1;
  let ends = 0;
  for (let at = 0, rises = -1, falls = 0, distance = pattern.length; at < text.length; at++) {
    const equal = masks[text[at]];
    const level = (((equal & rises) + rises) ^ rises) | equal | falls;
    const up = falls | ~(level | rises);
    const down = rises & level;
    distance += ((up >>> last) & 1) - ((down >>> last) & 1);
    rises = (down << 1) | ~(level | (up << 1));
    falls = (up << 1) & level;
    if (distance <= k) ends++;
  }
  return ends;
}

/** Edlib lists the zero-based ends of the best matches only. */
function compareWithEdlib(genome: string, patterns: string): void {
  timeCommand(`${FASTA_FIND} search -f ${patterns} -k ${K} --strand forward --report ends ${genome} > ends.tsv`);
  const ours = rowsOf('ends.tsv').slice(1);
  const fewest = Math.min(...ours.map((row) => Number(row[5])));
  const theirs = [...readFileSync(inWorkFolder('edlib.txt'), 'utf8').matchAll(/\(\?, (\d+)\)/g)];
  assert.ok(theirs.length > 0);
  assert.deepEqual(
    ours.filter((row) => Number(row[5]) === fewest).map((row) => Number(row[3])),
    theirs.map(([, end]) => Number(end) + 1),
  );
}

/** The median time from request to answer, with the genome open as a document. */
function serverMilliseconds(indexed: boolean): Promise<number> {
  return withServer(indexed ? {} : { autoIndexLimit: 0 }, async ({ connection }) => {
    const settled = new Promise<void>((resolve) =>
      connection.onNotification('fastaFind/status', ({ complete, index }: FileStatus) => {
        if (indexed ? index.kind === 'ready' : complete) resolve();
      }),
    );
    const uri = pathToFileURL(ecoli536()).href;
    const textDocument = { uri, text: readFileSync(ecoli536(), 'utf8'), version: 1, languageId: 'fasta' };
    await connection.sendNotification('textDocument/didOpen', { textDocument });
    await settled;
    const search = async (): Promise<void> => {
      const params = { uri, patterns: [{ sequence: PRIMER_27F }], options: { k: K } };
      const { hits, reports } = await connection.sendRequest<SearchResult>('fastaFind/search', params);
      assert.deepEqual([hits.length, reports[0].method !== 'scan'], [8, indexed]);
    };
    const times: number[] = [];
    while (times.length < 11) times.push(await millisecondsOf(search));
    return median(times);
  });
}

export async function scan(): Promise<void> {
  needProgram('edlib-aligner', 'edlib-aligner');
  clearCache();
  const genome = randomGenome(100);
  const [pattern] = new Dice('one').patterns(1, 20);
  const patterns = patternFile('one-20.fa', () => [pattern]);
  const [ours, edlib] = await inTurns(7, [
    secondsOf(`${FASTA_FIND} search -p ${pattern} -k ${K} ${genome} > ours.tsv`),
    secondsOf(`edlib-aligner -m HW -k ${K} ${patterns} ${genome} > edlib.txt`),
  ]);
  compareWithEdlib(genome, patterns);

  const letters = Buffer.from(lettersOf(genome), 'latin1');
  const ends = plainMyers(letters, pattern, K);
  const [kernel, plain] = await withDataset(genome, { indexed: false }, (engine, dataset) => {
    const search = async (): Promise<void> => {
      const [{ funnel }] = await reportsOf(engine, dataset, [pattern], {
        k: K,
        method: 'scan',
        strand: 'forward',
        report: 'ends',
      });
      assert.equal(funnel.hits, ends);
    };
    return inTurns(7, [() => millisecondsOf(search), () => millisecondsOf(() => plainMyers(letters, pattern, K))]);
  });

  table(
    'One 20-mer, k = 3, with no index',
    ['Measure', 'FASTA Find', 'Peer', 'Ratio'],
    [
      [
        '100 Mbp, whole process',
        `${figure(ours)} s, both strands`,
        `edlib-aligner, ${figure(edlib)} s, one strand`,
        atLeast(edlib / ours, 2.5, 'x'),
      ],
      [
        'The scan, per core and strand',
        atLeast(100 / kernel, 1, ' Gbp/s'),
        `Myers in plain JavaScript, ${figure(100 / plain)} Gbp/s`,
        atLeast(plain / kernel, 5, 'x'),
      ],
    ],
  );
  table(
    'Primer 27F, k = 3, on E. coli 536 open in the language server',
    ['State', 'Request to answer'],
    [
      ['No index', atMost(await serverMilliseconds(false), 50, ' ms')],
      ['Indexed', atMost(await serverMilliseconds(true), 50, ' ms')],
    ],
  );
}
