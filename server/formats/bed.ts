/** BED6, by the GA4GH specification: zero-based and half-open. */
import { piecesOnCircle, type Region } from './circle';
import { oneWord, percentEncode, rememberLast } from './escape';
import { eachRow, type FormatOptions, type HitWriter, type SearchedFile } from './format';

const MAX_NAME_LENGTH = 255;
const MAX_SCORE = 1000;

/** A line that starts like this would be taken for a comment or a browser setting. */
const chromOf = rememberLast((name) => percentEncode(name, /^#|^(?=track$|browser$)./gu));
const nameOf = rememberLast((name) => percentEncode(oneWord(name), /[^ -~]/gu).slice(0, MAX_NAME_LENGTH));

/** BED has no circles, so a region across the origin takes a line on each side. */
export function bedLines(
  region: Region & { recordName: string },
  { name, errors, extra }: { name: string; errors: number; extra?: string },
  { sequences }: SearchedFile,
): string {
  const chrom = chromOf(region.recordName);
  const rest = `${nameOf(name)}\t${Math.min(errors, MAX_SCORE)}\t${region.strand}${extra ? `\t${extra}` : ''}\n`;
  if (!sequences) return `${chrom}\t${region.start}\t${region.end}\t${rest}`;
  const pieces = piecesOnCircle(region, sequences.record(region.record).length);
  return pieces.map(([start, end]) => `${chrom}\t${start}\t${end}\t${rest}`).join('');
}

export function bedWriter({ circular }: FormatOptions): HitWriter {
  return {
    header: '',
    needsSequences: circular,
    rows: eachRow((hit, file) => bedLines(hit, { name: hit.patternName, errors: hit.errors, extra: hit.pam }, file)),
  };
}
