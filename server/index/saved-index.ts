/** What a saved index holds: everything that reading and indexing a file would give. */
import type { Contents } from '../fasta/reader';
import type { ReadWarning } from '../fasta/warnings';
import type { Alphabet } from '../sequence/alphabet';
import { GROUP_LETTERS, GROUP_WORDS, type PackedText } from '../sequence/packed-text';
import { GROUPS_PER_PAGE } from '../sequence/text-builder';
import { readContainer, type ReadControl, writeContainer } from './container';
import { allocateIndex, type BlockRange, type FmIndex, tablesOf } from './fm-index';

export interface Indexed {
  contents: Contents;
  index: FmIndex;
}

interface Manifest {
  alphabet: Alphabet;
  length: number;
  records: number;
  ambiguousRuns: number;
  headerBytes: number;
  blocks: BlockRange[];
  warnings: ReadWarning[];
}

function wordsInPage({ alphabet, length, groupsPerPage }: Omit<PackedText, 'pages'>, page: number): number {
  return Math.min(groupsPerPage, Math.ceil(length / GROUP_LETTERS) - page * groupsPerPage) * GROUP_WORDS[alphabet];
}

function sectionsOf({ contents: { text, headers }, index }: Indexed): Uint8Array[] {
  const arrays = [
    ...text.pages.map((page, number) => page.subarray(0, wordsInPage(text, number))),
    ...[text.ambiguous.starts, text.ambiguous.ends, text.ambiguous.codes, text.recordStarts],
    ...[headers.bytes, headers.offsets, headers.lines],
    ...index.blocks.map(tablesOf),
  ];
  return arrays.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
}

export function savedBytes(indexed: Indexed): number {
  return sectionsOf(indexed).reduce((sum, section) => sum + section.length, 0);
}

export function saveIndex(path: string, indexed: Indexed, signal?: AbortSignal): Promise<void> {
  const { text, headers, warnings } = indexed.contents;
  const manifest: Manifest = {
    alphabet: text.alphabet,
    length: text.length,
    records: text.recordStarts.length,
    ambiguousRuns: text.ambiguous.codes.length,
    headerBytes: headers.bytes.length,
    blocks: indexed.index.blocks.map(({ start, length }) => ({ start, length })),
    warnings,
  };
  return writeContainer(path, manifest, sectionsOf(indexed), signal);
}

function allocateFor({ alphabet, length, records, ambiguousRuns, headerBytes, blocks, warnings }: Manifest): Indexed {
  const sharedNumbers = (count: number): Float64Array => new Float64Array(new SharedArrayBuffer(count * 8));
  const codes = new Uint8Array(new SharedArrayBuffer(ambiguousRuns));
  const ambiguous = { starts: sharedNumbers(ambiguousRuns), ends: sharedNumbers(ambiguousRuns), codes };
  const groupsPerPage = GROUPS_PER_PAGE.whole;
  const shape = {
    alphabet,
    length,
    groupsPerPage,
    firstPage: 0,
    ambiguous,
    firstRecord: 0,
    recordStarts: sharedNumbers(records),
  };
  const pages = Array.from(
    { length: Math.ceil(length / GROUP_LETTERS / groupsPerPage) },
    (_, page) => new Int32Array(new SharedArrayBuffer(wordsInPage(shape, page) * 4)),
  );
  const headers = {
    firstRecord: 0,
    bytes: new Uint8Array(headerBytes),
    offsets: new Float64Array(records + 1),
    lines: new Float64Array(records),
  };
  return { contents: { text: { ...shape, pages }, headers, warnings }, index: allocateIndex(blocks, alphabet) };
}

/** @throws UnfitFile */
export function loadIndex(path: string, control: ReadControl): Promise<Indexed> {
  const prepare = (manifest: Manifest): { sections: Uint8Array[]; result: Indexed } => {
    const result = allocateFor(manifest);
    return { sections: sectionsOf(result), result };
  };
  return readContainer(path, prepare, control);
}
