/** PCR products: every two primer sites on one record that point at each other. */
import type { Dataset } from '../engine/dataset';
import type { Engine, PatternHit } from '../engine/engine';
import { UsageError } from '../errors';
import { regionLetters } from '../formats/circle';
import { NEAR_3_PRIME, type PrimerSite, type Product } from '../formats/products';
import { groupBy } from '../group-by';
import type { PrimerPair } from '../lists/primer-pairs';
import { checkOptions, checkPattern } from '../search/prepare';
import type { SearchOptions } from '../search/query';
import { encode, matches, reverseComplement } from '../sequence/alphabet';
import { type FacingSites, facingSites } from './pair-sites';
import { type JobControl, nameOf, openTarget, type Target } from './targets';

export type { PrimerPair, PrimerSite, Product };

export const DEFAULT_MAX_LENGTH = 5000;

/** The sites of one pair are held in memory. */
const MAX_SITES = 4_000_000;
const PRODUCTS_PER_BATCH = 256;

export interface AmpliconOptions extends Pick<SearchOptions, 'k' | 'metric' | 'method' | 'circular'> {
  /** Of a product, both primers included. Default: 5,000. */
  maxLength?: number;
  /** Also report products of one primer with itself. */
  singlePrimer?: boolean;
  /** Allow no error in this many bases at a primer's 3' end. */
  exact3Prime?: number;
}

/** The pairs with names and cleaned sequences. @throws UsageError */
export function checkPairs(pairs: PrimerPair[], { k }: AmpliconOptions): Required<PrimerPair>[] {
  checkOptions({ k }, 'dna');
  return pairs.map((pair) => {
    const [forward, reverse] = (['forward', 'reverse'] as const).map((primer) => {
      const name = `The ${primer} primer${pair.name ? ` of ${pair.name}` : ''}`;
      return checkPattern({ name, sequence: pair[primer] }, 0, 'dna', { k }).sequence;
    });
    return { name: pair.name ?? `${forward}/${reverse}`, forward, reverse };
  });
}

export function noProductsInProteins(file: string): UsageError {
  const fault = `${file} holds proteins, and PCR needs nucleotides. Choose another file`;
  return new UsageError(`${fault}, or set the alphabet to dna.`, { inEditor: `${fault}.` });
}

/**
 * Every product, in order of pair, record, start, end and strand.
 * A file given by its path is closed when the iteration ends, so ask for sequences before then.
 */
export async function* findAmplicons(
  engine: Engine,
  target: Target,
  typedPairs: PrimerPair[],
  options: AmpliconOptions = {},
  control: JobControl = {},
): AsyncGenerator<Product[]> {
  const pairs = checkPairs(typedPairs, options);
  const { dataset, release } = await openTarget(engine, target, control, { mayUseDisk: !options.circular });
  try {
    if (dataset.alphabet === 'protein') throw noProductsInProteins(dataset.name);
    for await (const { pair, sites } of sitesByPair(engine, dataset, pairs, options, control)) {
      const { name, forward, reverse } = pairs[pair];
      // With the same primer twice, its products with itself are the pair's already.
      const rules = {
        maxLength: options.maxLength ?? DEFAULT_MAX_LENGTH,
        singlePrimer: !!options.singlePrimer && forward !== reverse,
      };
      let batch: Product[] = [];
      for (const [record, onRecord] of byRecord(sites)) {
        const circle = options.circular ? dataset.record(record).length : undefined;
        for (const facing of facingSites(onRecord, { ...rules, circle })) {
          if (batch.push(productOf(facing, pair, name, dataset)) < PRODUCTS_PER_BATCH) continue;
          yield batch;
          batch = [];
          await new Promise(setImmediate);
          control.signal?.throwIfAborted();
        }
      }
      if (batch.length > 0) yield batch;
    }
  } finally {
    release();
  }
}

async function* sitesByPair(
  engine: Engine,
  dataset: Dataset,
  pairs: Required<PrimerPair>[],
  { k, metric, method, circular, exact3Prime = 0 }: AmpliconOptions,
  { signal, onProgress }: JobControl,
): AsyncGenerator<{ pair: number; sites: PrimerSite[] }> {
  const primers = pairs.flatMap(({ name, forward, reverse }) =>
    [forward, reverse].map((sequence) => ({ name, sequence })),
  );
  const isPalindrome = primers.map(({ sequence }) => sequence === reverseComplement(sequence));
  const file = nameOf(dataset);
  const batches = engine.search(
    dataset,
    primers,
    { k, metric, method, circular },
    {
      signal,
      onProgress: (fraction) => onProgress?.({ stage: 'searching', file, fraction }),
      onIndexProgress: (fraction) => onProgress?.({ stage: 'indexing', file, fraction }),
    },
  );
  let current = { pair: 0, sites: [] as PrimerSite[] };
  for await (const { hits } of batches) {
    for (const hit of hits) {
      const pair = hit.pattern >> 1;
      if (pair !== current.pair) {
        yield current;
        current = { pair, sites: [] };
      }
      // The engine reports a palindrome once. Its minus strand is the same search, so it has the same sites.
      const strands: PatternHit[] = isPalindrome[hit.pattern]
        ? [hit, { ...hit, strand: '-', matched: reverseComplement(hit.matched) }]
        : [hit];
      for (const site of strands) if (endsExactly(site, exact3Prime)) current.sites.push(siteOf(site));
      if (current.sites.length > MAX_SITES)
        throw new UsageError(
          `The primers of ${hit.patternName} have over ${MAX_SITES} sites. Lower k, or use longer primers.`,
        );
    }
  }
  if (current.sites.length > 0) yield current;
}

/** The CIGAR cannot tell: it puts a gap at the left of a repeat, which on the minus strand is towards the 3' end. */
function endsExactly({ patternSequence, matched, errors }: PatternHit, bases: number): boolean {
  const length = Math.min(bases, patternSequence.length);
  if (errors === 0 || length === 0) return true;
  if (matched.length < length) return false;
  const text = encode(matched.slice(-length), 'dna');
  return encode(patternSequence.slice(-length), 'dna').every((code, at) => matches(text[at], code));
}

function siteOf(hit: PatternHit): PrimerSite {
  return { ...hit, primer: hit.pattern % 2 ? 'reverse' : 'forward', errorNear3Prime: !endsExactly(hit, NEAR_3_PRIME) };
}

function byRecord(sites: PrimerSite[]): [number, PrimerSite[]][] {
  return [...groupBy(sites, ({ record }) => record)].sort(([one], [other]) => one - other);
}

function productOf({ plus, minus, end }: FacingSites, pair: number, pairName: string, dataset: Dataset): Product {
  const [forward, reverse] = plus.primer === 'reverse' && minus.primer === 'forward' ? [minus, plus] : [plus, minus];
  const region = { record: plus.record, start: plus.start, end, strand: forward.strand };
  const sequence = (): string => {
    dataset.signal.throwIfAborted();
    return regionLetters(dataset, region);
  };
  return { pair, pairName, recordName: plus.recordName, ...region, forward, reverse, sequence };
}
