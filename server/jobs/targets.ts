/** What jobs search: datasets that are open already, or files that they open and close themselves. */
import { access, constants, stat } from 'node:fs/promises';
import { Dataset } from '../engine/dataset';
import type { Engine, FileTarget, OpenOptions } from '../engine/engine';
import { regularFileSize } from '../engine/opener';
import { explainSystemFault, FileError } from '../errors';
import { fileChunks, STANDARD_INPUT } from '../fasta/byte-source';
import { Reader } from '../fasta/reader';
import type { Alphabet } from '../sequence/alphabet';

export type Target = Dataset | FileTarget;

export interface JobProgress {
  stage: 'reading' | 'indexing' | 'searching';
  file: string;
  /** Of this stage, in this file. */
  fraction: number;
}

export interface JobControl {
  signal?: AbortSignal;
  onProgress?(progress: JobProgress): void;
  /** For lists, and for files given by their path. `line` counts from 0. */
  onWarning?(file: string, warning: { line: number; message: string }): void;
}

export function pathOf(target: Target): string | undefined {
  return target instanceof Dataset ? target.origin.path : target.path;
}

/** As it stands in the `file` column. */
export function nameOf(target: Target): string {
  return target instanceof Dataset ? (target.origin.path ?? target.name) : target.path;
}

/** Whether it is a pipe, which gives its content once. */
export async function isPipe(target: Target): Promise<boolean> {
  return !(target instanceof Dataset) && (await regularFileSize(target.path)) === undefined;
}

/** Finds a mistyped path before any work is done. */
export async function checkReadable(targets: Target[]): Promise<void> {
  for (const target of targets) {
    if (target instanceof Dataset || target.path === STANDARD_INPUT) continue;
    const { path } = target;
    try {
      if ((await stat(path)).isDirectory()) throw new FileError(`${path}: this is a folder. Name the files in it.`);
      await access(path, constants.R_OK);
    } catch (error) {
      throw explainSystemFault(error, path);
    }
  }
}

/** Reads no more than the file's start. A pipe's alphabet is not known until it is searched. */
export async function alphabetOf(target: Target): Promise<Alphabet | undefined> {
  if (target instanceof Dataset) return target.ready.then(() => target.alphabet);
  if (target.alphabet || (await isPipe(target))) return target.alphabet;
  const reader = new Reader({ fileName: target.path, keep: 'stream' });
  for await (const { text } of reader.read(fileChunks(target.path))) if (text.length > 0) break;
  const { text } = reader.contents();
  return text.length > 0 ? text.alphabet : undefined;
}

export interface OpenTarget {
  dataset: Dataset;
  /** Closes the dataset, unless it was open before. */
  release(): void;
}

/** The target, fully read. */
export async function openTarget(
  engine: Engine,
  target: Target,
  control: JobControl,
  { mayUseDisk }: Pick<OpenOptions, 'mayUseDisk'> = {},
): Promise<OpenTarget> {
  const { signal, onProgress, onWarning } = control;
  signal?.throwIfAborted();
  if (target instanceof Dataset) return target.ready.then(() => ({ dataset: target, release: () => undefined }));
  const dataset = engine.openFile(target.path, { alphabet: target.alphabet, mayUseDisk });
  const release = (): void => dataset.close();
  const stopListening = dataset.onChange(() =>
    onProgress?.({ stage: 'reading', file: target.path, fraction: dataset.readFraction }),
  );
  signal?.addEventListener('abort', release);
  try {
    await dataset.ready;
    for (const warning of dataset.warnings) onWarning?.(dataset.name, warning);
    return { dataset, release };
  } catch (error) {
    release();
    throw signal?.aborted ? signal.reason : error;
  } finally {
    stopListening();
    signal?.removeEventListener('abort', release);
  }
}
