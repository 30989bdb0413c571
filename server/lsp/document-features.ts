/** What needs the lines and columns of a document: the outline, folding, and the mapping to and from residues. */
import { type DocumentSymbol, type FoldingRange, Range, SymbolKind } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { UsageError } from '../errors';
import { withCommas } from '../formats/numbers';
import type { ResiduePosition, TextPosition } from '../protocol';
import type { Channel } from './channel';
import type { Source } from './source';
import type { Sources } from './sources';

/** Editors grow slow on longer outlines. */
const MAX_OUTLINE_RECORDS = 20_000;

export function serveDocumentFeatures(channel: Channel, sources: Sources): void {
  const { connection } = channel;

  async function withDocument<Result>(
    uri: string,
    request: AbortSignal,
    work: (source: Source, document: TextDocument) => Result,
  ): Promise<Result> {
    const document = sources.document(uri);
    if (!document) throw new UsageError('The file is not open as a FASTA document. Open it first.');
    return sources.use(uri, request, async (source, signal) => {
      await source.read(signal);
      return work(source, document);
    });
  }

  /** An unreadable document has no outline; its diagnostic says why. */
  async function outlineOf(uri: string, signal: AbortSignal): Promise<DocumentSymbol[]> {
    const source = sources.document(uri) && sources.get(uri);
    await source?.settled;
    return source && !source.failure ? withDocument(uri, signal, outline) : [];
  }

  connection.onDocumentSymbol(({ textDocument }, token) =>
    channel.answer(token, (signal) => outlineOf(textDocument.uri, signal)),
  );
  connection.onFoldingRanges(({ textDocument }, token) =>
    channel.answer(token, async (signal) => (await outlineOf(textDocument.uri, signal)).flatMap(foldOf)),
  );

  channel.onRequest('fastaFind/residues', ({ uri, positions }, signal) =>
    withDocument(uri, signal, (source) => ({ positions: positions.map((position) => residueAt(source, position)) })),
  );
  channel.onRequest('fastaFind/ranges', ({ uri, regions }, signal) =>
    withDocument(uri, signal, ({ dataset }) => ({
      ranges: regions.map(({ record, start, end }) =>
        (record < dataset.recordCount ? dataset.spans(record, start, end) : []).map(({ line, column, length }) =>
          Range.create(line, column, line, column + length),
        ),
      ),
    })),
  );
}

function residueAt(source: Source, { line, character }: TextPosition): ResiduePosition | null {
  const found = source.dataset.residueAt(line, character);
  if (!found) return null;
  const { record, offset, onResidue } = found;
  return {
    record: source.recordInfo(record),
    offset,
    onResidue,
    fileOffset: source.dataset.residuesBefore(record) + offset,
  };
}

function outline({ dataset }: Source, document: TextDocument): DocumentSymbol[] {
  const endOf = (line: number): TextPosition => document.positionAt(document.offsetAt({ line, character: Infinity }));
  const unit = dataset.alphabet === 'dna' ? 'bp' : 'aa';
  return Array.from({ length: Math.min(dataset.recordCount, MAX_OUTLINE_RECORDS) }, (_, record) => {
    const { name, description, length, line } = dataset.record(record);
    const next = record + 1 < dataset.recordCount ? dataset.record(record + 1).line : document.lineCount;
    const start = { line, character: 0 };
    return {
      name: name.trim() || '(no name)',
      detail: `${withCommas(length)} ${unit} ${description}`.trim(),
      kind: SymbolKind.String,
      range: { start, end: endOf(Math.max(line, next - 1)) },
      selectionRange: { start, end: endOf(line) },
    };
  });
}

function foldOf({ range: { start, end } }: DocumentSymbol): FoldingRange[] {
  const endLine = end.character === 0 ? end.line - 1 : end.line;
  return endLine > start.line ? [{ startLine: start.line, endLine }] : [];
}
