/** A list of patterns in any form: FASTA, FASTQ, one a line, or a table. The content decides, never the name. */
import { stat } from 'node:fs/promises';
import { FileError } from '../errors';
import { type Chunks, displayName, fileChunks, STANDARD_INPUT, textChunks } from '../fasta/byte-source';
import { refuseTextFormats } from '../fasta/foreign-formats';
import { MAX_WARNINGS_PER_KIND } from '../limits';
import type { ColumnChoice, Lines, ListContext, ListEntry, ListParser, ListWarning } from './entry';
import { FastaListParser } from './fasta-list';
import { FastqListParser } from './fastq-list';
import { isBlankOrComment, isComment } from './likeness';
import { MAX_HELD_CHARACTERS, MAX_HELD_ENTRIES } from './limits';
import { linesOf } from './lines';
import { Replay } from './replay';

export interface ListControl {
  signal?: AbortSignal;
  onWarning?(warning: ListWarning): void;
  /** Whether a row of a table may hold two primers. */
  pairs?: boolean;
}

/** The form is judged from this many lines, or from as many as hold this many characters. */
const OPENING = { lines: 1000, characters: 1 << 20 };

export class PatternList {
  private replay: Replay | undefined;

  private constructor(
    /** For messages. */
    readonly name: string,
    private readonly source: { path: string } | { text: string },
    private readonly columns: ColumnChoice,
  ) {}

  /** `-` is standard input. */
  static fromFile(path: string, columns: ColumnChoice = {}): PatternList {
    return new PatternList(displayName(path), { path }, columns);
  }

  static fromText(text: string, name: string, columns: ColumnChoice = {}): PatternList {
    return new PatternList(name, { text }, columns);
  }

  get path(): string | undefined {
    return 'path' in this.source ? this.source.path : undefined;
  }

  /** The entries from the start, in bounded memory. It may be called again. */
  async *batches(control: ListControl = {}): AsyncGenerator<ListEntry[]> {
    const context = this.contextFor(control);
    let parser: ListParser | undefined;
    let count = 0;
    for await (const lines of withOpening(linesOf(await this.chunks(), context))) {
      control.signal?.throwIfAborted();
      parser ??= await parserFor(lines.texts, context);
      const entries = parser.push(lines);
      count += entries.length;
      yield entries;
    }
    const last = parser?.finish() ?? [];
    if (count + last.length === 0)
      throw new FileError(`${this.name} holds no patterns. Give FASTA, FASTQ, a table, or one sequence a line.`);
    yield last;
  }

  /** All entries at once. */
  async read(control: ListControl = {}): Promise<ListEntry[]> {
    const entries: ListEntry[] = [];
    let characters = 0;
    for await (const batch of this.batches(control)) {
      for (const entry of batch) {
        entries.push(entry);
        characters += entry.sequence.length + (entry.name?.length ?? 0);
      }
      if (entries.length > MAX_HELD_ENTRIES || characters > MAX_HELD_CHARACTERS) {
        throw new FileError(
          `${this.name} has over ${MAX_HELD_ENTRIES} entries or ${MAX_HELD_CHARACTERS} characters. ` +
            'Split it, or use "fasta-find search", which streams its lists.',
        );
      }
    }
    return entries;
  }

  /** Frees the copy that is kept of a pipe. */
  async close(): Promise<void> {
    await this.replay?.close();
  }

  private async chunks(): Promise<Chunks> {
    if ('text' in this.source) return textChunks(this.source.text);
    const { path } = this.source;
    if (path !== STANDARD_INPUT && (await stat(path).catch(() => undefined))?.isFile()) return fileChunks(path);
    this.replay ??= new Replay(fileChunks(path));
    return this.replay.chunks();
  }

  private contextFor({ onWarning, pairs = false }: ListControl): ListContext {
    let warnings = 0;
    const warn = (line: number, message: string): void => {
      if (++warnings > MAX_WARNINGS_PER_KIND) return;
      const isLast = warnings === MAX_WARNINGS_PER_KIND;
      onWarning?.({ line, message: isLast ? `${message} Further warnings are left out.` : message });
    };
    return { listName: this.name, columns: this.columns, pairs, warn };
  }
}

/** Makes the first batch long enough to judge the form by, and starts it at the first line that is not blank. */
async function* withOpening(batches: AsyncIterable<Lines>): AsyncGenerator<Lines> {
  let opening: Lines | undefined = { first: 0, texts: [] };
  let characters = 0;
  for await (const lines of batches) {
    if (!opening) yield lines;
    else if (opening.texts.length === 0 && lines.texts.every((text) => !text.trim() || isComment(text)))
      opening.first += lines.texts.length;
    else {
      opening.texts = opening.texts.concat(lines.texts);
      characters += lines.texts.reduce((sum, text) => sum + text.length, 0);
      if (opening.texts.length < OPENING.lines && characters < OPENING.characters) continue;
      yield opening;
      opening = undefined;
    }
  }
  if (opening) yield opening;
}

async function parserFor(opening: string[], context: ListContext): Promise<ListParser> {
  const written = opening.slice(0, OPENING.lines).filter((text) => !isBlankOrComment(text));
  // A table's header may start as a flat file does.
  if (!/^(ID|LOCUS)\s+[a-z_]+(\s+[a-z_]+)*\s*$/i.test(written[0] ?? ''))
    refuseTextFormats(written[0] ?? '', context.listName);
  if (written[0]?.startsWith('@') && written.some((text) => text.startsWith('+'))) return new FastqListParser(context);
  if (written.some((text) => /^\s*>/.test(text))) return new FastaListParser(context);
  const { TableListParser } = await import('./table-list');
  return new TableListParser(opening, context);
}
