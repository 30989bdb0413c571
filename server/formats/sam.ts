/** SAM 1.6, with each pattern as a read. */
import { version } from '../../package.json';
import { UsageError } from '../errors';
import type { PatternReport } from '../search/query';
import { reverseComplement } from '../sequence/alphabet';
import { alignmentRows } from './alignment-rows';
import { oneWord, percentEncode, rememberLast } from './escape';
import type { FormatOptions, HitWriter, NamedHit, SearchedFile } from './format';

const FLAG = { unmapped: 4, reverse: 16, secondary: 256 };
const UNKNOWN_QUALITY = 255;
const MAX_READ_NAME = 254;
const MAX_RECORD_LENGTH = 2 ** 31 - 1;

/** So many hits of a pattern wait for its best, which is written first. */
const MAX_WAITING = 10_000;

const readName = rememberLast((name) => percentEncode(oneWord(name), /[^!-?A-~]|^\*$/gu).slice(0, MAX_READ_NAME));
const referenceName = rememberLast((name) => percentEncode(name, /[^0-9A-Za-z!#$%&*+./:;=?@^_|~-]|^[*=]/gu));

/** SAM's NM counts every ambiguous letter as a difference, even where it matches. */
function differences(hit: NamedHit): number {
  if (/^[ACGT]+$/.test(hit.patternSequence)) return hit.errors;
  const { pattern, marks } = alignmentRows(hit);
  return [...pattern].filter((letter, at) => marks[at] !== '|' || !'ACGT'.includes(letter)).length;
}

export class SamWriter implements HitWriter {
  readonly header = `@HD\tVN:1.6\tSO:unsorted\n@PG\tID:fasta-find\tPN:fasta-find\tVN:${version}\n`;
  readonly needsSequences = true;
  private readonly references = new Set<string>();
  /** By pattern: whether an earlier file gave it its primary line. */
  private readonly hasPrimary: boolean[] = [];
  private readonly otherStrand = rememberLast(reverseComplement);
  private best: NamedHit | undefined;
  private waiting: NamedHit[] = [];

  constructor(private readonly options: FormatOptions) {}

  declare({ name: fileName, sequences }: SearchedFile): string {
    const refuse = (fault: string): UsageError =>
      new UsageError(`${fileName} ${fault}, or choose another format, such as gff3.`);
    if (sequences!.alphabet === 'protein')
      throw refuse('holds proteins, which SAM cannot describe. Search nucleotides');
    let lines = '';
    for (let record = 0; record < sequences!.recordCount; record++) {
      const { name, length } = sequences!.record(record);
      if (length === 0) continue;
      const reference = referenceName(name);
      if (length > MAX_RECORD_LENGTH) throw refuse(`has a record, ${name}, that is too long for SAM. Split it`);
      if (this.references.has(reference))
        throw refuse(`repeats the record name ${name}, and SAM needs each name once. Rename the record`);
      this.references.add(reference);
      lines += `@SQ\tSN:${reference}\tLN:${length}${this.options.circular ? '\tTP:circular' : ''}\n`;
    }
    return lines;
  }

  rows(hits: NamedHit[]): string {
    let lines = '';
    for (const hit of hits) {
      if (!this.best || hit.errors < this.best.errors) this.best = hit;
      if (this.waiting.push(hit) < MAX_WAITING) continue;
      lines += this.secondaryLines();
      this.waiting = [this.best];
    }
    return lines;
  }

  endPattern({ index, name, sequence }: PatternReport, { isLast }: SearchedFile): string {
    const hadPrimary = this.hasPrimary[index];
    if (!isLast) this.hasPrimary[index] = hadPrimary || this.best !== undefined;
    if (!this.best)
      return isLast && !hadPrimary ? `${readName(name)}\t${FLAG.unmapped}\t*\t0\t0\t*\t*\t0\t0\t${sequence}\t*\n` : '';
    const lines = this.line(this.best, hadPrimary ? FLAG.secondary : 0) + this.secondaryLines();
    this.best = undefined;
    this.waiting = [];
    return lines;
  }

  private secondaryLines(): string {
    return this.waiting.map((hit) => (hit === this.best ? '' : this.line(hit, FLAG.secondary))).join('');
  }

  private line(hit: NamedHit, flag: number): string {
    const reversed = hit.strand === '-';
    const letters = reversed ? this.otherStrand(hit.patternSequence) : hit.patternSequence;
    return (
      `${readName(hit.patternName)}\t${reversed ? flag | FLAG.reverse : flag}\t${referenceName(hit.recordName)}\t` +
      `${hit.start + 1}\t${UNKNOWN_QUALITY}\t${hit.cigar}\t*\t0\t0\t${letters}\t*\t` +
      `NM:i:${differences(hit)}\tXE:i:${hit.errors}${hit.pam ? `\tXP:Z:${hit.pam}` : ''}\n`
    );
  }
}
