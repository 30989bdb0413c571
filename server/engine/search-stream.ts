/**
 * Searches a file as it is read, in constant memory however long its records and lines are. Each piece of text carries
 * enough letters on both sides for every hit that it owns, and is forgotten once searched.
 */
import { type Chunks, displayName } from '../fasta/byte-source';
import { type Contents, fileStem, Reader } from '../fasta/reader';
import { checkOptions, checkPattern, contextOf } from '../search/prepare';
import type { PatternReport, SearchOptions } from '../search/query';
import type { Alphabet } from '../sequence/alphabet';
import type { TypedPattern } from '../sequence/pattern';
import { HitSpool } from './hit-spool';
import { PatternTracker, Source } from './pattern-tracker';
import type { SearchBatch, SearchControl } from './results';
import type { Job, SearchRun } from './search-run';

export interface Stream {
  path: string;
  chunks: Chunks;
  alphabet?: Alphabet;
  pieceLetters?: number;
}

const PIECE_LETTERS = 1 << 22;

interface Piece {
  source: Source;
  from: number;
  to: number;
}

/** `contextFor` is asked once the alphabet is known, and before the first piece. */
async function* piecesOf(
  stream: Stream,
  contextFor: (alphabet: Alphabet) => number,
  { onWarning }: SearchControl,
): AsyncGenerator<Piece> {
  const { path, chunks, alphabet, pieceLetters = PIECE_LETTERS } = stream;
  const reader = new Reader({ fileName: displayName(path), alphabet, keep: 'stream' });
  let context: number | undefined;
  let from = 0;
  let warned = 0;
  function* cut({ text, headers, warnings }: Contents, atEnd: boolean): Generator<Piece> {
    for (; warned < warnings.length; warned++) onWarning?.(warnings[warned]);
    if (text.length === 0 && !atEnd) return;
    context ??= contextFor(text.alphabet);
    const source = new Source(text, headers, fileStem(path));
    if (!atEnd && text.length - context - from < pieceLetters) return;
    for (; text.length - context - from >= pieceLetters; from += pieceLetters)
      yield { source, from, to: from + pieceLetters };
    if (atEnd) yield { source, from, to: text.length };
    else reader.forgetBefore(from - context);
  }
  for await (const contents of reader.read(chunks)) yield* cut(contents, false);
  yield* cut(reader.contents(), true);
}

export async function* searchStream(
  run: SearchRun,
  stream: Stream,
  patterns: TypedPattern[],
  asked: SearchOptions,
  control: SearchControl,
): AsyncGenerator<SearchBatch> {
  const options = { ...asked };
  let trackers: PatternTracker[] = [];
  const contextFor = (alphabet: Alphabet): number => {
    Object.assign(options, checkOptions(asked, alphabet));
    trackers = patterns.map((typed, index) => new PatternTracker(checkPattern(typed, index, alphabet, options)));
    return trackers.reduce((most, { pattern }) => Math.max(most, contextOf(pattern, options)), 1);
  };
  async function* jobs(): AsyncGenerator<Job> {
    for await (const piece of piecesOf(stream, contextFor, control)) {
      const size = Math.ceil((2 * PIECE_LETTERS) / Math.max(piece.to - piece.from, PIECE_LETTERS / 128));
      for (let first = 0; first < trackers.length; first += size) {
        yield { ...piece, trackers: trackers.slice(first, first + size), longestReading: Infinity };
      }
    }
  }

  // Hits come by piece and go out by pattern, so all but the first pattern's must wait.
  const spool = new HitSpool();
  try {
    const reports: PatternReport[] = [];
    for await (const batch of run.run(jobs(), options)) {
      for (const report of batch.reports) reports[report.index] = report;
      await spool.add(batch.hits.filter((hit) => hit.pattern > 0));
      yield { hits: batch.hits.filter((hit) => hit.pattern === 0), reports: [] };
    }
    for (const report of reports) {
      for await (const hits of spool.hitsOf(report.index)) yield { hits, reports: [] };
      yield { hits: [], reports: [report] };
    }
  } finally {
    await spool.close();
  }
}
