/** Compares two files, and writes their maximal exact matches in a format. */
import type { Engine } from '../engine/engine';
import { memWriter } from '../formats/mems';
import type { MemFormat } from '../formats/names';
import type { MemOptions } from '../search/mems/mem';
import { OutputBuffer, type Sink, writeFileAtomically } from './output';
import { checkReadable, type JobControl, nameOf, openTarget, type OpenTarget, pathOf, type Target } from './targets';

export interface MemExport {
  reference: Target;
  query: Target;
  options: MemOptions;
  format: MemFormat;
  /** More paths that must not be overwritten, such as those of documents that were opened as text. */
  protectedPaths?: string[];
}

/** Writes the file whole or not at all, and never over an input. Returns the number of matches. */
export function exportMems(engine: Engine, job: MemExport, path: string, control: JobControl = {}): Promise<number> {
  const inputs = [pathOf(job.reference), pathOf(job.query), ...(job.protectedPaths ?? [])];
  return writeFileAtomically({ path, inputs, signal: control.signal }, (sink) => writeMems(engine, job, sink, control));
}

/** Writes no faster than the sink takes it. Returns the number of matches. */
export async function writeMems(engine: Engine, job: MemExport, sink: Sink, control: JobControl = {}): Promise<number> {
  const { signal, onProgress } = control;
  await checkReadable([job.reference, job.query]);
  const opened: OpenTarget[] = [];
  const output = new OutputBuffer(sink);
  const write = async (pieces: Iterable<string>): Promise<void> => {
    for (const piece of pieces) {
      output.add(piece);
      if (output.isFull) await output.flush();
    }
  };
  try {
    for (const target of [job.reference, job.query]) opened.push(await openTarget(engine, target, control));
    const [reference, query] = opened.map(({ dataset }) => dataset);
    const writer = memWriter(job.format, reference, query);
    const batches = engine.mems(reference, query, job.options, {
      signal,
      onIndexProgress: (fraction) => onProgress?.({ stage: 'indexing', file: nameOf(job.reference), fraction }),
      onProgress: (fraction) => onProgress?.({ stage: 'searching', file: nameOf(job.query), fraction }),
    });
    output.add(writer.header);
    let total = 0;
    for await (const mems of batches) {
      await write(writer.rows(mems));
      total += mems.length;
    }
    await write(writer.finish?.() ?? []);
    await output.flush();
    return total;
  } finally {
    for (const { release } of opened) release();
  }
}
