/** CRISPR guides on a human chromosome, with and without their PAM. */
import { chromosomeX, Dice, lettersOf, patternFile } from '../data';
import { FASTA_FIND, inTurns, rowsOf, secondsOf, timeCommand } from '../measure';
import { atMost, table } from '../report';

export async function guides(): Promise<void> {
  const chromosome = chromosomeX();
  const file = patternFile('guides.fa', () => {
    const sites = new Dice('guides')
      .drawnFrom(lettersOf(chromosome), 10_000, 23, 0)
      .filter((site) => site.endsWith('GG'));
    return sites.slice(0, 100).map((site) => site.slice(0, 20));
  });
  timeCommand(`${FASTA_FIND} index ${chromosome}`);
  const rows: (string | number)[][] = [];
  for (const k of [3, 4]) {
    const search = `${FASTA_FIND} search -f ${file} -k ${k} ${chromosome}`;
    const [withPam, without] = await inTurns(5, [
      secondsOf(`${search} --pam NGG > pam.tsv`),
      secondsOf(`${search} > plain.tsv`),
    ]);
    rows.push([
      k,
      withPam,
      rowsOf('pam.tsv').length - 1,
      without,
      rowsOf('plain.tsv').length - 1,
      atMost(withPam / without, 1, 'x'),
    ]);
  }
  table(
    '100 guides on chromosome X, index saved, whole process',
    ['k', 'With NGG, s', 'Hits', 'Without, s', 'Hits', 'Ratio'],
    rows,
  );
}
