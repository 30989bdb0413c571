/** Finds PCR products, and writes them in a format. */
import type { Engine } from '../engine/engine';
import type { ProductFormat } from '../formats/names';
import { productWriter } from '../formats/products';
import { type AmpliconOptions, checkPairs, findAmplicons, noProductsInProteins, type PrimerPair } from './amplicons';
import { OutputBuffer, type Sink, writeFileAtomically } from './output';
import { alphabetOf, checkReadable, type JobControl, nameOf, openTarget, pathOf, type Target } from './targets';

export interface ProductExport {
  targets: Target[];
  pairs: PrimerPair[];
  options: AmpliconOptions;
  format: ProductFormat;
  colour?: boolean;
  /** More paths that must not be overwritten, such as that of the list of pairs. */
  protectedPaths?: string[];
}

/** Writes the file whole or not at all, and never over an input. Returns the number of products. */
export function exportProducts(
  engine: Engine,
  job: ProductExport,
  path: string,
  control: JobControl = {},
): Promise<number> {
  const inputs = [...job.targets.map(pathOf), ...(job.protectedPaths ?? [])];
  return writeFileAtomically({ path, inputs, signal: control.signal }, (sink) =>
    writeProducts(engine, job, sink, control),
  );
}

/** Writes no faster than the sink takes it. Returns the number of products. */
export async function writeProducts(
  engine: Engine,
  job: ProductExport,
  sink: Sink,
  control: JobControl = {},
): Promise<number> {
  const { targets, options } = job;
  const pairs = checkPairs(job.pairs, options);
  await checkReadable(targets);
  // The first is checked when it is opened, which is before any output.
  for (const later of targets.slice(1))
    if ((await alphabetOf(later)) === 'protein') throw noProductsInProteins(nameOf(later));
  const writer = await productWriter(job.format, { colour: job.colour });
  const output = new OutputBuffer(sink);
  output.add(writer.header);
  let total = 0;
  for (const target of targets) {
    const { dataset, release } = await openTarget(engine, target, control, { mayUseDisk: !options.circular });
    try {
      const file = { name: nameOf(target), isLast: target === targets.at(-1), sequences: dataset };
      for await (const products of findAmplicons(engine, dataset, pairs, options, control)) {
        output.add(writer.rows(products, file));
        await output.flush();
        total += products.length;
      }
    } finally {
      release();
    }
  }
  await output.flush();
  return total;
}
