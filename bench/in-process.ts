import type { Dataset } from '../server/engine/dataset';
import { Engine, type FileTarget } from '../server/engine/engine';
import { collectGarbage } from '../server/pool/collect-garbage';
import type { PatternReport, SearchOptions } from '../server/search/query';
import { inWorkFolder } from './data';

/** Unlike the command line's, these are kept from one run to the next. */
const KEPT_INDEXES = inWorkFolder('kept-indexes');

/** A file in memory, with its index if asked, for timing searches on one thread without the start of a process. */
export async function withDataset<T>(
  path: string,
  { indexed, cacheFolder = KEPT_INDEXES }: { indexed: boolean; cacheFolder?: string },
  work: (engine: Engine, dataset: Dataset) => Promise<T>,
): Promise<T> {
  const [builder, engine] = [new Engine({ cacheFolder }), new Engine({ threads: 1, cacheFolder })];
  try {
    if (indexed) await builder.index(builder.openFile(path), { save: true });
    await builder.close();
    collectGarbage();
    const dataset = engine.openFile(path);
    await dataset.ready;
    if (indexed && dataset.indexState.kind !== 'ready') throw new Error(`${path} could not be indexed.`);
    return await work(engine, dataset);
  } finally {
    await engine.close();
  }
}

/** Searches to the end, building every hit. */
export async function reportsOf(
  engine: Engine,
  target: Dataset | FileTarget,
  sequences: string[],
  options: SearchOptions,
): Promise<PatternReport[]> {
  const reports: PatternReport[] = [];
  for await (const batch of engine.search(
    target,
    sequences.map((sequence) => ({ sequence })),
    options,
  ))
    reports.push(...batch.reports);
  return reports;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
