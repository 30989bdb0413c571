import type { Engine } from '../engine/engine';
import { checkPairs, findAmplicons, type Product } from '../jobs/amplicons';
import type { PcrProduct, ProductsParams, ProductsResult } from '../protocol';
import type { Channel } from './channel';
import { withProgress } from './progress';
import { DEFAULT_LIMIT } from './search';
import type { Source } from './source';
import type { Sources } from './sources';

const errorsOf = ({ forward, reverse }: Pick<Product, 'forward' | 'reverse'>): number =>
  forward.errors + reverse.errors;

/** The `limit` products with fewest errors, in the order in which they came. */
function fewestErrors(products: PcrProduct[], limit: number): PcrProduct[] {
  if (products.length <= limit) return products;
  const kept = new Set(products.toSorted((a, b) => errorsOf(a) - errorsOf(b)).slice(0, limit));
  return products.filter((product) => kept.has(product));
}

export function serveProducts(channel: Channel, sources: Sources, engine: Engine): void {
  async function find(
    source: Source,
    { pairs, options = {}, limit = DEFAULT_LIMIT }: ProductsParams,
    signal: AbortSignal,
    report: (fraction: number) => void,
  ): Promise<ProductsResult> {
    const started = performance.now();
    const tallies = checkPairs(pairs, options).map(({ name }) => ({ name, byErrors: [] as number[] }));
    await source.read(signal);
    const { dataset } = source;
    const batches = findAmplicons(engine, dataset, pairs, options, {
      signal,
      onProgress: ({ stage, fraction }) => stage === 'searching' && report(fraction),
    });
    let products: PcrProduct[] = [];
    let total = 0;
    for await (const batch of batches) {
      for (const { pair, pairName, record, recordName, start, end, strand, forward, reverse } of batch) {
        const recordLength = options.circular ? dataset.record(record).length : undefined;
        const product = { pair, pairName, record, recordName, recordLength, start, end, strand, forward, reverse };
        const { byErrors } = tallies[pair];
        while (byErrors.length <= errorsOf(product)) byErrors.push(0);
        byErrors[errorsOf(product)]++;
        products.push(product);
      }
      total += batch.length;
      if (products.length > 2 * limit) products = fewestErrors(products, limit);
    }
    products = fewestErrors(products, limit);
    return { ...source.searched(), products, pairs: tallies, total, milliseconds: performance.now() - started };
  }

  channel.onRequest('fastaFind/products', (params, request) =>
    sources.use(params.uri, request, (source, signal) =>
      withProgress(channel, params, 'Finding PCR products', (report) => find(source, params, signal, report)),
    ),
  );
}
