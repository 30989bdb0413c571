/** Where results go. */
import { fstatSync, rmSync, type Stats } from 'node:fs';
import { access, constants, type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { explainSystemFault, UsageError } from '../errors';
import { STANDARD_INPUT } from '../fasta/byte-source';

/** Takes the next piece of text, and settles when it can take more. */
export type Sink = (text: string) => Promise<void>;

const FLUSH_CHARACTERS = 1 << 18;

/** Gathers small pieces of text. Nothing reaches the sink before a flush, so an early fault leaves no output. */
export class OutputBuffer {
  private text = '';

  constructor(private readonly sink: Sink) {}

  get isFull(): boolean {
    return this.text.length >= FLUSH_CHARACTERS;
  }

  add(text: string): void {
    this.text += text;
  }

  async flush(): Promise<void> {
    const { text } = this;
    this.text = '';
    if (text) await this.sink(text);
  }
}

export interface FileOutput {
  path: string;
  /** Paths that must not be overwritten. */
  inputs: (string | undefined)[];
  signal?: AbortSignal;
}

/**
 * Gives `produce` a sink, and puts what it wrote at `path` once it has succeeded. Until then, and after any fault, the
 * file is as it was. A name that ends in .gz is compressed.
 */
export async function writeFileAtomically<Result>(
  { path, inputs, signal }: FileOutput,
  produce: (sink: Sink) => Promise<Result>,
): Promise<Result> {
  const explained = <T>(step: Promise<T>): Promise<T> =>
    step.catch((error: unknown) => Promise.reject(explainSystemFault(error, path)));
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isFile()) await refuseInputs(path, existing, inputs);
  if (existing) await explained(access(path, constants.W_OK));
  const pack = /\.gz$/i.test(path) ? promisify((await import('node:zlib')).gzip) : undefined;

  // A device or a pipe cannot be replaced, and has no content to lose.
  const destination = existing && !existing.isFile() ? undefined : await explained(followLinks(path));
  const unfinished = destination && join(dirname(destination), `.fasta-find-${crypto.randomUUID()}.unfinished`);
  // At once, because the process may be about to end.
  const discard = (): void => {
    try {
      if (unfinished) rmSync(unfinished, { force: true });
    } catch {
      // The fault that led here is the one to report.
    }
  };
  signal?.addEventListener('abort', discard);
  let opened: FileHandle | undefined;
  try {
    const file = (opened = await explained(unfinished ? open(unfinished, 'wx') : open(path, 'w')));
    // Some file systems have no permissions to keep.
    if (unfinished && existing) await file.chmod(existing.mode).catch(() => undefined);
    const sink: Sink = async (text) => explained(file.writeFile(pack ? await pack(text) : text));
    const result = await produce(sink);
    // A gzip file needs a member even if it holds nothing.
    if (pack) await sink('');
    await explained(file.close());
    signal?.throwIfAborted();
    if (unfinished) await explained(rename(unfinished, destination));
    return result;
  } catch (error) {
    await opened?.close().catch(() => undefined);
    discard();
    throw error;
  } finally {
    signal?.removeEventListener('abort', discard);
  }
}

/** The file that writing to `path` would reach, which need not exist yet. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const link = await readlink(path).catch(() => undefined);
    return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
  }
}

async function refuseInputs(path: string, output: Stats, inputs: (string | undefined)[]): Promise<void> {
  for (const input of inputs) {
    if (input === undefined) continue;
    const found = input === STANDARD_INPUT ? fstatSync(0) : await stat(input).catch(() => undefined);
    if (found?.dev === output.dev && found.ino === output.ino)
      throw new UsageError(
        `${path} is an input, and writing to it would destroy it. Choose another name for the output.`,
      );
  }
}
