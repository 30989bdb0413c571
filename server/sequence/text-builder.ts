import { ADDRESS, workspace, WORKSPACE_LETTERS } from '../kernels/text-kernels';
import { type Alphabet, countBits, detectAlphabet, LETTER_TABLES, RESIDUES_THAT_DECIDE_ALPHABET } from './alphabet';
import { Column, countAtMost } from './column';
import { GROUP_LETTERS, GROUP_WORDS, type PackedText } from './packed-text';

/** Pages are shared with the workers. A stream has small ones, and fills them again once they have been searched. */
export const GROUPS_PER_PAGE = { whole: 1 << 18, stream: 1 << 12 };

const SPARE_PAGES = { whole: 1, stream: 256 };
const PIECE = WORKSPACE_LETTERS - GROUP_LETTERS;
const FILLER_LETTER = 'A'.charCodeAt(0);

/** Packs upper-case letters as they arrive. */
export class TextBuilder {
  private length = 0;
  private firstPage = 0;
  private firstRecord = 0;
  private readonly pages: Int32Array[] = [];
  private readonly sparePages: Int32Array[] = [];
  private readonly groupsPerPage: number;
  private readonly recordStarts: Column<Float64Array>;
  private readonly runStarts: Column<Float64Array>;
  private readonly runEnds: Column<Float64Array>;
  private readonly runCodes: Column<Uint8Array>;
  /** The letters of the last group, which is packed again when more arrive. */
  private partial = new Uint8Array(0);
  private undecided = new Column<Uint8Array>(Uint8Array);

  /** Without an alphabet, the first letters wait until they have decided it. */
  constructor(
    public alphabet: Alphabet | undefined,
    private readonly keep: 'whole' | 'stream',
  ) {
    // A stream's columns are short-lived, and shared memory is slow to be freed.
    const shared = keep === 'whole';
    this.groupsPerPage = GROUPS_PER_PAGE[keep];
    this.recordStarts = new Column<Float64Array>(Float64Array, shared);
    this.runStarts = new Column<Float64Array>(Float64Array, shared);
    this.runEnds = new Column<Float64Array>(Float64Array, shared);
    this.runCodes = new Column<Uint8Array>(Uint8Array, shared);
  }

  addRecord(start: number): void {
    this.recordStarts.push(start);
  }

  addLetters(letters: Uint8Array): void {
    if (this.alphabet) {
      for (let at = 0; at < letters.length; at += PIECE) this.pack(letters.subarray(at, at + PIECE), this.alphabet);
      return;
    }
    this.undecided.append(letters, 0, letters.length);
    if (this.undecided.length >= RESIDUES_THAT_DECIDE_ALPHABET) this.finish();
  }

  /** Packs any letters that still wait for the alphabet. */
  finish(): void {
    if (this.alphabet) return;
    const letters = this.undecided.view();
    this.undecided = new Column<Uint8Array>(Uint8Array);
    this.alphabet = detectAlphabet(letters);
    this.addLetters(letters);
  }

  /** The text so far. Letters added later do not disturb it. */
  snapshot(): PackedText {
    return {
      alphabet: this.alphabet ?? 'dna',
      length: this.length,
      groupsPerPage: this.groupsPerPage,
      firstPage: this.firstPage,
      pages: [...this.pages],
      ambiguous: { starts: this.runStarts.view(), ends: this.runEnds.view(), codes: this.runCodes.view() },
      firstRecord: this.firstRecord,
      recordStarts: this.recordStarts.view(),
    };
  }

  /** The pages that lie wholly before `position` will be overwritten, so no snapshot may read them any more. */
  reusePagesBefore(position: number): void {
    const pages = Math.max(0, Math.floor(position / GROUP_LETTERS / this.groupsPerPage) - this.firstPage);
    this.sparePages.push(...this.pages.splice(0, pages));
    this.sparePages.splice(SPARE_PAGES[this.keep]);
    this.firstPage += pages;
  }

  /** Lets go of the records and ambiguous letters that lie wholly before `position`. */
  forgetBefore(position: number): void {
    const runs = countAtMost(this.runEnds.view(), position);
    for (const column of [this.runStarts, this.runEnds, this.runCodes]) column.dropFirst(runs);
    const records = Math.max(0, countAtMost(this.recordStarts.view(), position) - 1);
    this.recordStarts.dropFirst(records);
    this.firstRecord += records;
  }

  private pack(letters: Uint8Array, alphabet: Alphabet): void {
    const { bytes } = workspace();
    const start = this.length - this.partial.length;
    const count = this.partial.length + letters.length;
    const groups = Math.ceil(count / GROUP_LETTERS);
    const end = ADDRESS.letters + count;
    bytes.set(this.partial, ADDRESS.letters);
    bytes.set(letters, ADDRESS.letters + this.partial.length);
    bytes.fill(FILLER_LETTER, end, end + GROUP_LETTERS);
    this.partial = Uint8Array.from(bytes.subarray(end - (count % GROUP_LETTERS), end));
    const packed = alphabet === 'dna' ? this.packBases(start, groups) : this.packResidues(groups);
    this.storeGroups(start / GROUP_LETTERS, groups, packed, GROUP_WORDS[alphabet]);
    this.length = start + count;
  }

  private packResidues(groups: number): number {
    const { bytes } = workspace();
    const { codeOf } = LETTER_TABLES.protein;
    const end = ADDRESS.letters + groups * GROUP_LETTERS;
    for (let at = ADDRESS.letters; at < end; at++) bytes[at] = codeOf[bytes[at]];
    return ADDRESS.letters;
  }

  private packBases(start: number, groups: number): number {
    const { kernels } = workspace();
    for (let group = 0; group < groups;) {
      group += kernels.packBases(ADDRESS.letters + group * GROUP_LETTERS, groups - group, ADDRESS.planes + group * 16);
      if (group < groups) this.replaceAmbiguous(ADDRESS.letters + group * GROUP_LETTERS, start + group * GROUP_LETTERS);
    }
    return ADDRESS.planes;
  }

  private replaceAmbiguous(address: number, start: number): void {
    const { bytes } = workspace();
    const { codeOf } = LETTER_TABLES.dna;
    for (let at = 0; at < GROUP_LETTERS; at++) {
      const code = codeOf[bytes[address + at]];
      if ((code & (code - 1)) === 0) continue;
      bytes[address + at] = STAND_INS[code * 12 + (scramble(start + at) % 12)];
      if (start + at >= this.length) this.noteAmbiguous(start + at, code);
    }
  }

  private noteAmbiguous(position: number, code: number): void {
    const last = this.runEnds.length - 1;
    if (last >= 0 && this.runEnds.values[last] === position && this.runCodes.values[last] === code) {
      this.runEnds.values[last]++;
      return;
    }
    this.runStarts.push(position);
    this.runEnds.push(position + 1);
    this.runCodes.push(code);
  }

  private storeGroups(first: number, count: number, address: number, groupWords: number): void {
    const { words } = workspace();
    for (let done = 0; done < count;) {
      const pageNumber = Math.floor((first + done) / this.groupsPerPage);
      const offset = first + done - pageNumber * this.groupsPerPage;
      const groups = Math.min(count - done, this.groupsPerPage - offset);
      const pageBytes = this.groupsPerPage * groupWords * 4;
      const page = (this.pages[pageNumber - this.firstPage] ??=
        this.sparePages.pop() ?? new Int32Array(new SharedArrayBuffer(pageBytes)));
      const from = address / 4 + done * groupWords;
      page.set(words.subarray(from, from + groups * groupWords), offset * groupWords);
      done += groups;
    }
  }
}

/** Twelve letters for each code, in which its two, three or four bases take turns. */
const STAND_INS = Uint8Array.from({ length: 16 * 12 }, (_, at) => {
  const code = Math.floor(at / 12);
  const bases = [1, 2, 4, 8].filter((base) => code & base);
  return LETTER_TABLES.dna.letterOf[bases[at % countBits(code)]];
});

/** A run of N packed as one repeated base would flood the index; this makes it look random, the same on every read. */
function scramble(position: number): number {
  let mixed = Math.imul(position ^ (position >>> 16), 0x45d9f3b);
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x45d9f3b);
  return (mixed ^ (mixed >>> 16)) >>> 2;
}
