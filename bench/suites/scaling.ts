/** Time and memory at a usual size and at ten times that, for each way in which a job can be large. */
import { Dice, madeOnce, patternFile, randomGenome } from '../data';
import { clearCache, FASTA_FIND, timeCommand } from '../measure';
import { figure, table } from '../report';

const PATTERN = 'GATTCCAGTACGTTGCAGCA';

function records(count: number): string {
  return madeOnce(`records-${count}.fa`, function* () {
    const dice = new Dice('records');
    for (let done = 0; done < count; done += 10_000) {
      yield dice
        .bases(500_000)
        .toString()
        .replace(/.{50}/g, (letters, at) => `>read${done + at / 50}\n${letters}\n`);
    }
  });
}

const oneLine = (megabases: number): string =>
  madeOnce(`line-${megabases}.fa`, () => ['>line\n', new Dice('line').bases(megabases * 1e6)]);
const oneLetter = (megabases: number): string =>
  madeOnce(`run-${megabases}.fa`, () => ['>run\n', Buffer.alloc(megabases * 1e6, 'A')]);
const list = (count: number): string => patternFile(`list-${count}.fa`, () => new Dice('list').patterns(count, 24));

/** What grows, its usual size, and the arguments of a search. */
const JOBS: [string, number, (size: number) => string][] = [
  ['Mbp', 100, (size) => `-p ${PATTERN} ${randomGenome(size)}`],
  ['Records of 50 bp', 1e6, (size) => `-p ${PATTERN} ${records(size)}`],
  ['Mbp on one line', 50, (size) => `-p ${PATTERN} ${oneLine(size)}`],
  ['Patterns, on 10 Mbp', 1e5, (size) => `-f ${list(size)} ${randomGenome(10)}`],
  ['Mbp of A, a hit at every base', 10, (size) => `-p AAAAAAAAAAAA -k 1 ${oneLetter(size)}`],
  ['Mbp of A, one valley from end to end', 10, (size) => `-p AAAAAAAAAAAC -k 1 ${oneLetter(size)}`],
];

export function scaling(): void {
  const rows = JOBS.map(([name, usual, argumentsFor]) => {
    const runs = [usual, 10 * usual].map((size) => {
      clearCache();
      return timeCommand(`${FASTA_FIND} search ${argumentsFor(size)}`);
    });
    return [name, usual, ...runs.map(({ seconds, peakMB }) => `${figure(seconds)} s, ${figure(peakMB)} MB`)];
  });
  table('Whole process, with no saved index', ['What grows', 'Usual size', 'At that size', 'At ten times that'], rows);
}
