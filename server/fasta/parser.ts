/**
 * FASTA and FASTQ, from UTF-8 or Latin-1 bytes that may be cut anywhere. A kernel copies runs of letters, and this state
 * machine takes every other byte. Time O(n); memory O(1) beyond one header.
 */
import { ADDRESS, workspace, WORKSPACE_LETTERS } from '../kernels/text-kernels';
import { binaryData } from './foreign-formats';
import type { Layout } from './layout';
import type { Opening } from './opening';
import { type RecordSink, RecordStarter } from './record-starter';
import type { Warnings } from './warnings';

export interface SequenceSink extends RecordSink {
  /** Upper-case ASCII, valid during the call. The records that they belong to have been added. */
  addLetters(letters: Uint8Array): void;
}

type State = 'line-start' | 'sequence' | 'header' | 'ignored' | 'quality-separator' | 'quality';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const UNKNOWN_LETTER = 'X'.charCodeAt(0);
const BLANK = /[\s\d\p{Cf}]/u;
const END_OF_FILE_MARK = '\x1a';
const GAP = /[-.~‐‑–—]/;
const NUCLEOTIDE = /[ACGTURYSWKMBDHVN]/i;

export class Parser {
  /** The first residue that is no nucleotide. It is worth a warning if the file turns out to hold nucleotides. */
  firstNonNucleotide: { line: number; character: string } | undefined;
  line = 0;
  private state: State = 'line-start';
  private column = 0;
  private afterCarriageReturn = false;
  private residuesFlushed = 0;
  private target = ADDRESS.parsed;
  private recordStart = 0;
  private qualitiesLeft = 0;
  private awaitingQualities = false;
  private headerlessLine: number | undefined;
  /** The bytes of a UTF-8 character that is not yet whole. */
  private readonly partialCharacter: number[] = [];
  private readonly records: RecordStarter;

  constructor(
    private readonly opening: Opening,
    private readonly sink: SequenceSink,
    private readonly warnings: Warnings,
    private readonly fileName: string,
    private readonly layout?: Layout,
  ) {
    this.records = new RecordStarter(sink, warnings, fileName);
    this.startLine();
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += WORKSPACE_LETTERS) this.parse(chunk.subarray(at, at + WORKSPACE_LETTERS));
  }

  finish(): void {
    const lastLine = this.line;
    this.afterCarriageReturn = false;
    this.push(Uint8Array.of(LINE_FEED));
    if (this.awaitingQualities) {
      this.warnings.add(
        'incomplete-file',
        lastLine,
        'The last read lacks some of its qualities: the file may be truncated.',
      );
    }
    if (this.residuesFlushed === 0) this.warnings.add('empty-file', 0, 'The file is empty: it holds no sequence.');
  }

  private get position(): number {
    return this.residuesFlushed + this.target - ADDRESS.parsed;
  }

  private parse(piece: Uint8Array): void {
    const { bytes } = workspace();
    const end = ADDRESS.input + piece.length;
    bytes.set(piece, ADDRESS.input);
    bytes[end] = 0;
    for (let at = ADDRESS.input; at < end;) {
      const byte = bytes[at];
      if (this.partialCharacter.length > 0 && !isContinuation(byte)) this.takeAsLatin1();
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) {
        if (byte === CARRIAGE_RETURN || !this.afterCarriageReturn) this.endLine();
        at++;
      } else if (this.state === 'line-start' || this.state === 'sequence') at = this.takeSequence(at);
      else at = this.takeRestOfLine(at, end);
      this.afterCarriageReturn = byte === CARRIAGE_RETURN;
    }
    const letters = bytes.subarray(ADDRESS.parsed, this.target);
    this.residuesFlushed += letters.length;
    this.target = ADDRESS.parsed;
    this.sink.addLetters(letters);
  }

  private takeSequence(at: number): number {
    const { kernels, bytes } = workspace();
    const byte = bytes[at];
    if (byte >= 0x80) {
      this.takeNonAscii(byte);
      return at + 1;
    }
    const isLetter = (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
    if (isLetter) {
      this.beginResidues();
      const next = kernels.copyLetters(at, this.target, this.firstNonNucleotide !== undefined, !this.layout);
      if (next > at) {
        this.target = kernels.copiedUpTo();
        this.line += kernels.linesPassed();
        this.advance(next - at);
        return next;
      }
    }
    this.takeCharacter(String.fromCharCode(byte));
    return at + 1;
  }

  private takeNonAscii(byte: number): void {
    const partial = this.partialCharacter;
    partial.push(byte);
    if (partial[0] < 0xc2 || partial[0] > 0xf4) this.takeAsLatin1();
    else if (partial.length === (partial[0] < 0xe0 ? 2 : partial[0] < 0xf0 ? 3 : 4)) {
      this.takeCharacter(Buffer.from(partial.splice(0)).toString());
    }
  }

  private takeAsLatin1(): void {
    for (const byte of this.partialCharacter.splice(0)) this.takeCharacter(String.fromCharCode(byte));
  }

  private takeCharacter(character: string): void {
    const atLineStart = this.state === 'line-start';
    const { fastq } = this.opening;
    if (character === (fastq ? '@' : '>') && (atLineStart || !fastq)) this.beginHeader(atLineStart);
    else if (fastq && character === '+' && atLineStart) this.state = 'quality-separator';
    else if (character === ';' || character === '#') {
      if (!atLineStart) this.warnings.add('stray-character', this.line, `The line is skipped from "${character}" on.`);
      this.state = 'ignored';
    } else if (character === ' ' || BLANK.test(character) || character === END_OF_FILE_MARK) {
      this.column += character.length;
    } else if (/[\p{L}*?]/u.test(character)) this.takeResidue(character);
    else this.skipCharacter(character);
  }

  private takeResidue(character: string): void {
    this.beginResidues();
    if (!NUCLEOTIDE.test(character)) this.firstNonNucleotide ??= { line: this.line, character };
    const known = /[A-Z*]/i.test(character);
    workspace().bytes[this.target++] = known ? character.toUpperCase().charCodeAt(0) : UNKNOWN_LETTER;
    this.advance(1);
    this.column += character.length - 1;
  }

  private skipCharacter(character: string): void {
    if (character < ' ') throw binaryData(this.fileName, this.line);
    if (GAP.test(character)) {
      this.warnings.add('gaps', this.line, 'Gaps are skipped: coordinates count residues only.');
    } else {
      this.warnings.add(
        'stray-character',
        this.line,
        `"${character}" is not a sequence letter. Such marks are skipped.`,
      );
    }
    this.column += character.length;
    // A FASTQ read has a quality for each of its characters.
    this.qualitiesLeft++;
    this.state = 'sequence';
  }

  private advance(residues: number): void {
    this.layout?.add(this.line, this.column, residues);
    this.column += residues;
  }

  private beginResidues(): void {
    this.state = 'sequence';
    if (this.records.count > 0) return;
    this.headerlessLine = this.line;
    this.records.startRecord(0, -1);
  }

  private beginHeader(atLineStart: boolean): void {
    if (!atLineStart) {
      const message = 'A header is glued to the end of a sequence line. It is read as the start of a new record.';
      this.warnings.add('glued-header', this.line, message);
    }
    if (this.headerlessLine !== undefined) {
      const message = 'The sequence above the first header is read as a record named after the file.';
      this.warnings.add('text-above-header', this.headerlessLine, message);
      this.headerlessLine = undefined;
    }
    this.state = 'header';
  }

  private takeRestOfLine(from: number, end: number): number {
    const { bytes } = workspace();
    let to = from;
    for (let byte = bytes[to]; byte > CARRIAGE_RETURN || !endsText(byte);) byte = bytes[++to];
    if (to < end && bytes[to] === 0) throw binaryData(this.fileName, this.line);
    if (this.state === 'header') this.records.addToHeader(bytes, from, to, this.line);
    else if (this.state === 'quality') this.qualitiesLeft -= to - from;
    return to;
  }

  private endLine(): void {
    if (this.state === 'header') {
      this.recordStart = this.position;
      this.qualitiesLeft = 0;
      this.awaitingQualities = this.opening.fastq;
      this.records.startRecord(this.recordStart, this.line);
    }
    if (this.state === 'quality-separator') this.qualitiesLeft += this.position - this.recordStart;
    const inQualities = this.state === 'quality-separator' || this.state === 'quality';
    this.line++;
    this.column = 0;
    if (inQualities) this.awaitingQualities = this.qualitiesLeft > 0;
    if (inQualities && this.awaitingQualities) this.state = 'quality';
    else this.startLine();
  }

  private startLine(): void {
    this.state = 'line-start';
    if (this.opening.titleLines.size === 0 || !this.opening.titleLines.has(this.line)) return;
    this.state = 'ignored';
    if (this.opening.titleLines.has(this.line - 1)) return;
    this.warnings.add(
      'text-above-header',
      this.line,
      'This text above the first record is not a sequence, and is skipped.',
    );
  }
}

function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** A zero byte also stands after the input. */
function endsText(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === 0;
}
