/** Indexed search and index building, beside RazerS 3 and BWA. */
import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { chromosomeX, Dice, lettersOf, needProgram, patternFile, randomGenome } from '../data';
import { CACHE, clearCache, FASTA_FIND, inTurns, rowsOf, secondsOf, timeCommand } from '../measure';
import { atLeast, atMost, figure, table } from '../report';

interface Found {
  key: string;
  start: number;
  end: number;
}

function withoutOverlap(some: Found[], others: Found[]): number {
  const byKey = new Map<string, Found[]>(others.map(({ key }) => [key, []]));
  for (const other of others) byKey.get(other.key)!.push(other);
  return some.filter(({ key, start, end }) => !byKey.get(key)?.some((other) => other.start < end && start < other.end))
    .length;
}

/** The tools merge neighbouring ends differently, so each one's matches must overlap a match of the other. */
function compareHits(): string {
  const ours = rowsOf('ours.tsv')
    .slice(1)
    .map(([name, , start, end, strand]) => ({ key: name + strand, start: +start - 1, end: +end }));
  const theirs = rowsOf('theirs.razers').map(([name, , , strand, , start, end]) => ({
    key: name + (strand === 'F' ? '+' : '-'),
    start: +start,
    end: +end,
  }));
  assert.ok(theirs.length > 0);
  assert.equal(withoutOverlap(theirs, ours), 0, 'RazerS 3 found a match that we did not');
  return `${figure(ours.length)} against ${figure(theirs.length)}; ${withoutOverlap(ours, theirs)} of ours overlap none of theirs`;
}

export async function index(): Promise<void> {
  needProgram('razers3', 'seqan-apps');
  needProgram('bwa', 'bwa');
  const [genome, chromosome] = [randomGenome(100), chromosomeX()];
  const letters = lettersOf(chromosome);
  const short = patternFile('random-20.fa', () => new Dice('twenty').patterns(100, 20));
  const reads = patternFile('chrX-40.fa', () => new Dice('forty').drawnFrom(letters, 10_000, 40, 3));
  const search = (patterns: string, text: string, threads: number): (() => number) =>
    secondsOf(`${FASTA_FIND} search -f ${patterns} -k 3 --threads ${threads} ${text} > ours.tsv`);
  const razers = (patterns: string, text: string, identity: number): number =>
    timeCommand(`razers3 -i ${identity} -rr 100 -m 1000000 -tc 0 -o theirs.razers ${text} ${patterns}`).seconds;

  clearCache();
  const build = timeCommand(`${FASTA_FIND} index ${chromosome}`).seconds;
  const savedBytes = statSync(join(CACHE, readdirSync(CACHE)[0])).size;
  const bwa = timeCommand(`bwa index -p bwa-index ${chromosome}`).seconds;

  timeCommand(`${FASTA_FIND} index ${genome}`);
  const [shortOurs] = await inTurns(5, [search(short, genome, 1)]);
  const shortTheirs = razers(short, genome, 85);
  const shortHits = compareHits();
  const [oneThread, twoThreads] = await inTurns(9, [search(reads, chromosome, 1), search(reads, chromosome, 2)]);
  const readsTheirs = razers(reads, chromosome, 92.5);

  const seconds = (value: number): string => `${figure(value)} s`;
  table(
    'With an index, whole process',
    ['Workload', 'FASTA Find', 'Peer', 'Ratio', 'Hits'],
    [
      [
        '100 20-mers, k = 3, 100 Mbp random, one thread',
        seconds(shortOurs),
        `razers3, ${seconds(shortTheirs)}`,
        atLeast(shortTheirs / shortOurs, 15, 'x'),
        shortHits,
      ],
      [
        '10,000 40-mers, k = 3, chromosome X, one thread',
        seconds(oneThread),
        `razers3, ${seconds(readsTheirs)}`,
        atLeast(readsTheirs / oneThread, 5, 'x'),
        compareHits(),
      ],
      ['The same, two threads', seconds(twoThreads), 'our one thread', atLeast(oneThread / twoThreads, 1.7, 'x'), ''],
      [
        'Building and saving the chromosome X index',
        seconds(build),
        `bwa index, ${seconds(bwa)}`,
        atLeast(bwa / build, 4, 'x'),
        '',
      ],
      ['Its size, text included', atMost(savedBytes / letters.length, 2.4, ' bytes a base'), '', '', ''],
    ],
  );
}
