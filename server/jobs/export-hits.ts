/** Searches, and writes every hit in a format. */
import type { Engine, SearchBatch } from '../engine/engine';
import { displayName } from '../fasta/byte-source';
import type { FormatOptions, HitWriter, SearchedFile } from '../formats/format';
import { hitWriter } from '../formats/hits';
import type { HitFormat } from '../formats/names';
import type { PatternReport, SearchOptions } from '../search/query';
import { OutputBuffer, type Sink, writeFileAtomically } from './output';
import { isList, PatternSet, type PatternSource } from './pattern-set';
import {
  checkReadable,
  isPipe,
  type JobControl,
  nameOf,
  openTarget,
  type OpenTarget,
  pathOf,
  type Target,
} from './targets';

export interface HitExport extends Pick<FormatOptions, 'flank' | 'colour'> {
  targets: Target[];
  /** Typed patterns and lists, in the order of the output. */
  patterns: PatternSource[];
  options: SearchOptions;
  format: HitFormat;
  /** More paths that must not be overwritten, such as those of documents that were opened as text. */
  protectedPaths?: string[];
}

export interface HitExportControl extends JobControl {
  /** Hears what ran for each pattern in each file. */
  onReports?(reports: PatternReport[], file: string): void;
}

/** Rows are formatted this many at a time, so that long rows do not pile up. */
const ROWS_AT_A_TIME = 256;

/** Writes the file whole or not at all, and never over an input. Returns the number of hits. */
export function exportHits(
  engine: Engine,
  job: HitExport,
  path: string,
  control: HitExportControl = {},
): Promise<number> {
  const lists = job.patterns.filter(isList).map((list) => list.path);
  const inputs = [...job.targets.map(pathOf), ...lists, ...(job.protectedPaths ?? [])];
  return writeFileAtomically({ path, inputs, signal: control.signal }, (sink) => writeHits(engine, job, sink, control));
}

/** Writes no faster than the sink takes it. Returns the number of hits. */
export async function writeHits(
  engine: Engine,
  job: HitExport,
  sink: Sink,
  control: HitExportControl = {},
): Promise<number> {
  const { targets, options, flank, colour } = job;
  await checkReadable(targets);
  const patterns = await PatternSet.gather(job.patterns, options, targets, control);
  const writer = await hitWriter(job.format, { flank, colour, pam: Boolean(options.pam), circular: options.circular });
  const output = new OutputBuffer(sink);
  output.add(writer.header);
  const opened: (OpenTarget | undefined)[] = [];
  const fileAt = (at: number): SearchedFile => ({
    name: nameOf(targets[at]),
    isLast: at === targets.length - 1,
    sequences: opened[at]?.dataset,
  });
  const release = (at: number): void => {
    opened[at]?.release();
    opened[at] = undefined;
  };

  const open = (target: Target, watcher: JobControl): Promise<OpenTarget> =>
    openTarget(engine, target, watcher, { mayUseDisk: !options.circular });

  let total = 0;
  try {
    for (const [at, target] of writer.declare ? targets.entries() : []) {
      opened[at] = await open(target, control);
      output.add(writer.declare!(fileAt(at)));
      // Reading a file twice is better than holding them all.
      if (at > 0 && !(await isPipe(target))) release(at);
    }
    for (const [at, target] of targets.entries()) {
      if (writer.needsSequences)
        opened[at] ??= await open(target, writer.declare ? { ...control, onWarning: undefined } : control);
      const file = fileAt(at);
      for await (const batch of searchOne(engine, opened[at]?.dataset ?? target, patterns, options, control)) {
        await writeBatch(batch, writer, file, output);
        total += batch.hits.length;
      }
      release(at);
    }
    await output.flush();
    return total;
  } finally {
    opened.forEach((_, at) => release(at));
  }
}

async function* searchOne(
  engine: Engine,
  target: Target,
  patterns: PatternSet,
  options: SearchOptions,
  { signal, onProgress, onWarning, onReports }: HitExportControl,
): AsyncGenerator<SearchBatch> {
  const file = nameOf(target);
  let searched = 0;
  const advance = (fraction: number): void =>
    onProgress?.({ stage: 'searching', file, fraction: (searched = Math.max(searched, fraction)) });
  const batches = engine.search(target, patterns.patterns(), options, {
    signal,
    onProgress: onProgress && advance,
    onReadProgress: (fraction) => onProgress?.({ stage: 'reading', file, fraction }),
    onIndexProgress: (fraction) => onProgress?.({ stage: 'indexing', file, fraction }),
    onWarning: (warning) => onWarning?.(displayName(file), warning),
  });
  for await (const batch of batches) {
    yield batch;
    if (batch.reports.length === 0) continue;
    onReports?.(batch.reports, file);
    advance((batch.reports.at(-1)!.index + 1) / patterns.count);
  }
}

async function writeBatch(
  { hits, reports }: SearchBatch,
  writer: HitWriter,
  file: SearchedFile,
  output: OutputBuffer,
): Promise<void> {
  let next = 0;
  for (const report of [...(writer.endPattern ? reports : []), undefined]) {
    const isDue = (at: number): boolean => at < hits.length && (!report || hits[at].pattern <= report.index);
    while (isDue(next)) {
      const first = next;
      while (next - first < ROWS_AT_A_TIME && isDue(next)) next++;
      output.add(writer.rows(hits.slice(first, next), file));
      if (output.isFull) await output.flush();
    }
    if (report) output.add(writer.endPattern!(report, file));
  }
  await output.flush();
}
