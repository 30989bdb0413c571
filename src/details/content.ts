/** Gathers what the details page shows of a hit or a product. */
import { reverseComplement } from '../../server/sequence/alphabet';
import { lettersOf } from '../files/letters';
import { fileName } from '../files/names';
import type { FileResults } from '../results/file-results';
import type { HitFinding } from '../results/hit-finding';
import type { ProductFinding } from '../results/product-finding';
import type { Server } from '../server/server';
import { type Bin, binFindings } from '../shared/finding';
import { type Flanks, type HitDetails, MAP_BINS, type ProductDetails } from '../shared/messages';
import type { Hit } from '../../server/search/query';

const FLANK = 30;

async function flanksOf(
  server: Server,
  { uri, circle }: HitFinding | ProductFinding,
  { record, start, end, strand }: Hit,
): Promise<Flanks> {
  const [{ letters: left }, { letters: right }] = await Promise.all([
    lettersOf(server, uri, { record, start: start - FLANK, end: start }, circle),
    lettersOf(server, uri, { record, start: end, end: end + FLANK }, circle),
  ]);
  return strand === '+'
    ? { before: left, after: right }
    : { before: reverseComplement(right), after: reverseComplement(left) };
}

export async function hitDetails(server: Server, file: FileResults, finding: HitFinding): Promise<HitDetails> {
  const { uri, id, hit, report, patternName, context } = finding;
  const [{ record, alphabet }, flanks] = await Promise.all([
    lettersOf(server, uri, { record: hit.record, start: 0, end: 0 }),
    flanksOf(server, finding, hit),
  ]);
  const ofPattern = file.inRecord(hit.record).filter(({ group }) => group === finding.group);
  const binsOf = (side: string): Bin[] =>
    binFindings(
      ofPattern.filter(({ strand = '+' }) => strand === side),
      record.length,
      MAP_BINS,
    );
  const map = { '+': binsOf('+'), '-': binsOf('-') };
  const { milliseconds } = file.summary;
  return {
    id,
    file: fileName(uri),
    record,
    alphabet,
    hit,
    report,
    patternName,
    pamSide: context.pamSide,
    flanks,
    map,
    milliseconds,
  };
}

export async function productDetails(server: Server, finding: ProductFinding): Promise<ProductDetails> {
  const { uri, product, pairName, circle } = finding;
  const [{ record, letters }, forward, reverse] = await Promise.all([
    lettersOf(server, uri, product, circle),
    flanksOf(server, finding, product.forward),
    flanksOf(server, finding, product.reverse),
  ]);
  const gcFraction = letters.replace(/[^GCS]+/g, '').length / letters.length;
  return { file: fileName(uri), record, product, pairName, gcFraction, flanks: { forward, reverse } };
}
