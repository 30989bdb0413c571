/**
 * All records of a file, joined without separators. Positions count from the file's first residue.
 *
 * Letters come in groups of 64: two bit planes for bases, a code a byte for residues. An ambiguous nucleotide is packed
 * as one of its own bases and listed apart, so the planes match wherever the true text does, and sometimes elsewhere.
 */
import { ADDRESS, workspace } from '../kernels/text-kernels';
import type { Alphabet } from './alphabet';
import { countAtMost } from './column';

export const GROUP_LETTERS = 64;
export const GROUP_WORDS: Record<Alphabet, number> = { dna: 4, protein: 16 };

export interface AmbiguousRuns {
  starts: Float64Array;
  ends: Float64Array;
  codes: Uint8Array;
}

/** Plain data, so that it crosses threads. A piece of a stream lacks the pages and records that came before it. */
export interface PackedText {
  alphabet: Alphabet;
  length: number;
  groupsPerPage: number;
  firstPage: number;
  pages: Int32Array[];
  ambiguous: AmbiguousRuns;
  firstRecord: number;
  recordStarts: Float64Array;
}

export function recordAt(text: PackedText, position: number): number {
  return text.firstRecord + countAtMost(text.recordStarts, position) - 1;
}

export function recordStart(text: PackedText, record: number): number {
  return text.recordStarts[record - text.firstRecord];
}

export function recordEnd(text: PackedText, record: number): number {
  const next = record + 1 - text.firstRecord;
  return next < text.recordStarts.length ? Math.min(text.recordStarts[next], text.length) : text.length;
}

export function textBytes({ pages, ambiguous, recordStarts, alphabet, length, groupsPerPage }: PackedText): number {
  const groups = Math.min(Math.ceil(length / GROUP_LETTERS), pages.length * groupsPerPage);
  return groups * GROUP_WORDS[alphabet] * 4 + ambiguous.codes.length * 17 + recordStarts.byteLength;
}

/** The text with only the pages that hold positions `from` to `to`. Each page sent to a thread takes time. */
export function pagesAround(text: PackedText, from: number, to: number): PackedText {
  const pageLetters = text.groupsPerPage * GROUP_LETTERS;
  const firstPage = Math.max(text.firstPage, Math.floor(from / pageLetters));
  const pages = text.pages.slice(firstPage - text.firstPage, Math.ceil(to / pageLetters) - text.firstPage);
  return { ...text, firstPage, pages };
}

/** Copies groups `from` to `to` into `target`, from word `at` on. */
export function copyGroups(text: PackedText, from: number, to: number, target: Int32Array, at: number): void {
  const groupWords = GROUP_WORDS[text.alphabet];
  for (let group = from; group < to;) {
    const pageNumber = Math.floor(group / text.groupsPerPage);
    const page = text.pages[pageNumber - text.firstPage];
    const offset = group - pageNumber * text.groupsPerPage;
    const groups = Math.min(to - group, text.groupsPerPage - offset);
    const first = offset * groupWords;
    const end = first + groups * groupWords;
    // A view costs more than copying the few words of one candidate.
    if (end - first > 64) target.set(page.subarray(first, end), at);
    else for (let word = first; word < end; word++) target[at + word - first] = page[word];
    at += end - first;
    group += groups;
  }
}

/** Pages hold a power of two of groups. */
function planeWord({ pages, groupsPerPage }: PackedText, word: number, plane: number): number {
  const page = word >> (32 - Math.clz32(groupsPerPage));
  if (page < 0 || page >= pages.length) return 0;
  return pages[page][((word >> 1) & (groupsPerPage - 1)) * 4 + 2 * plane + (word & 1)] | 0;
}

/** One bit of each of the 32 bases from `position` on, in a whole text: plane 0 is the low bit. */
export function planeBits(text: PackedText, position: number, plane: number): number {
  const shift = position & 31;
  const word = ((position - shift) / 32) | 0;
  return (planeWord(text, word, plane) >>> shift) | ((planeWord(text, word + 1, plane) << 1) << (31 - shift));
}

/** Puts the true codes of positions `from` to `to` in the workspace. Returns the address of the first. */
export function loadCodes(text: PackedText, from: number, to: number): number {
  const { kernels, bytes, words } = workspace();
  const firstGroup = Math.floor(from / GROUP_LETTERS);
  const endGroup = Math.ceil(to / GROUP_LETTERS);
  const packed = text.alphabet === 'dna';
  copyGroups(text, firstGroup, endGroup, words, (packed ? ADDRESS.planes : ADDRESS.letters) / 4);
  if (packed) kernels.unpackBases(ADDRESS.planes, endGroup - firstGroup, ADDRESS.letters);
  const address = ADDRESS.letters + from - firstGroup * GROUP_LETTERS;
  const { starts, ends, codes } = text.ambiguous;
  for (let run = countAtMost(ends, from); run < starts.length && starts[run] < to; run++) {
    const end = Math.min(ends[run], to);
    for (let at = Math.max(starts[run], from); at < end; at++) bytes[address + at - from] = codes[run];
  }
  return address;
}
