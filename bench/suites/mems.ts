/** Maximal exact matches beside MUMmer, and the size of the sampled LCP structure. */
import assert from 'node:assert/strict';
import { lcpBytes } from '../../server/index/sampled-lcp';
import { chromosomeX, ecoli536, ecoliK12, needProgram } from '../data';
import { withDataset } from '../in-process';
import { clearCache, FASTA_FIND, inTurns, rowsOf, secondsOf, timeCommand } from '../measure';
import { atLeast, atMost, figure, table } from '../report';

/** Each match with the heading that it stands under. */
function matchesIn(name: string): string[] {
  let heading = '';
  const matches: string[] = [];
  for (const row of rowsOf(name)) {
    if (row[0] === '>') heading = row.join(' ');
    else matches.push(`${heading} ${row.slice(-3).join(' ')}`);
  }
  return matches.sort();
}

function structureOf(path: string): Promise<{ bytes: number; sampled: number }> {
  return withDataset(path, { indexed: true }, async (engine, dataset) => {
    await engine.mems(dataset, engine.openText('ACGT', 'query')).next();
    const [block] = dataset.state.index!.blocks;
    return { bytes: lcpBytes(block) / dataset.length, sampled: (100 * block.lcp!.samples) / dataset.length };
  });
}

export async function mems(): Promise<void> {
  needProgram('mummer', 'mummer');
  const files = `${ecoliK12()} ${ecoli536()}`;
  const fromNothing = (): number => {
    clearCache();
    return timeCommand(`${FASTA_FIND} mems -l 20 --format mummer ${files} > ours.mums`).seconds;
  };
  const [ours, theirs] = await inTurns(3, [
    fromNothing,
    secondsOf(`mummer -maxmatch -n -b -c -l 20 ${files} > theirs.mums`),
  ]);
  const matches = matchesIn('ours.mums');
  assert.deepEqual(matches, matchesIn('theirs.mums'));
  table(
    'E. coli K-12 against 536, -l 20, whole process with the index build',
    ['FASTA Find', 'mummer', 'Ratio', 'Matches'],
    [
      [
        `${figure(ours)} s`,
        `${figure(theirs)} s`,
        atLeast(theirs / ours, 3, 'x'),
        `${figure(matches.length)}, the same`,
      ],
    ],
  );
  const [bacterium, human] = [await structureOf(ecoliK12()), await structureOf(chromosomeX())];
  table(
    'The sampled LCP structure',
    ['Genome', 'Bytes a base', 'Rows sampled, %'],
    [
      ['E. coli K-12', atMost(bacterium.bytes, 2.3, ''), bacterium.sampled],
      ['Chromosome X', human.bytes, human.sampled],
    ],
  );
}
