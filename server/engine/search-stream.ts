/**
 * Searches a file as it is read, in constant memory however long its records and lines are. Each piece of text carries
 * enough letters on both sides for every hit that it owns, and is forgotten once searched.
 */
import { type Chunks, displayName } from '../fasta/byte-source';
import { headerBytes } from '../fasta/headers';
import { type Contents, fileStem, Reader } from '../fasta/reader';
import type { SearchOptions } from '../search/query';
import type { Alphabet } from '../sequence/alphabet';
import { recordAt, recordStart } from '../sequence/packed-text';
import type { TypedPattern } from '../sequence/pattern';
import type { SearchBatch, SearchControl } from './results';
import { type Piece, PIECE_LETTERS, type PieceNeeds, searchPieces } from './search-pieces';
import type { SearchRun } from './search-run';
import { SearchText } from './search-text';

export interface Stream {
  path: string;
  chunks: Chunks;
  alphabet?: Alphabet;
  pieceLetters?: number;
}

/** Where records are tiny or empty, their headers end a piece before its letters do. */
const HEADER_BYTES_PER_LETTER = 2;

async function* piecesOf(
  stream: Stream,
  { contextFor, searchedUpTo }: PieceNeeds,
  { onWarning }: SearchControl,
): AsyncGenerator<Piece> {
  const { path, chunks, alphabet, pieceLetters = PIECE_LETTERS } = stream;
  const reader = new Reader({ fileName: displayName(path), alphabet, keep: 'stream' });
  let context: number | undefined;
  let from = 0;
  let warned = 0;
  function* cut({ text, headers, warnings }: Contents, atEnd: boolean): Generator<Piece> {
    for (; warned < warnings.length; warned++) onWarning?.(warnings[warned]);
    const isCrowded = headerBytes(headers) > HEADER_BYTES_PER_LETTER * pieceLetters;
    if (text.length === 0 && !atEnd) return isCrowded ? reader.forgetBefore(0) : undefined;
    context ??= contextFor(text.alphabet);
    if (!atEnd && !isCrowded && text.length - context - from < pieceLetters) return;
    const source = new SearchText(text, headers, fileStem(path));
    for (; text.length - context - from >= pieceLetters; from += pieceLetters)
      yield { source, from, to: from + pieceLetters };
    // No hit crosses the start of a record, so a piece that ends there needs no letters beyond.
    const to = atEnd ? text.length : isCrowded ? text.recordStarts.at(-1)! : from;
    if (atEnd || to > from) yield { source, from, to };
    if (atEnd) return;
    from = Math.max(from, to);
    reader.forgetBefore(Math.max(from - context, recordStart(text, recordAt(text, from))));
    reader.reusePagesBefore(Math.min(from, searchedUpTo()) - context);
  }
  for await (const contents of reader.read(chunks)) yield* cut(contents, false);
  yield* cut(reader.contents(), true);
}

export function searchStream(
  run: SearchRun,
  stream: Stream,
  patterns: TypedPattern[],
  options: SearchOptions,
  control: SearchControl,
): AsyncGenerator<SearchBatch> {
  return searchPieces(run, (needs) => piecesOf(stream, needs, control), patterns, options);
}
