import { runsAlongPattern } from './cigar';
import type { NamedHit } from './format';

export { runsAlongPattern };

/** The three lines of an alignment, in the pattern's orientation. Gaps are `-`, and matches are marked `|`. */
export function alignmentRows(hit: NamedHit): { pattern: string; marks: string; text: string } {
  const rows = { pattern: '', marks: '', text: '' };
  let inPattern = 0;
  let inText = 0;
  for (const { length, operation } of runsAlongPattern(hit)) {
    rows.pattern +=
      operation === 'D' ? '-'.repeat(length) : hit.patternSequence.slice(inPattern, (inPattern += length));
    rows.text += operation === 'I' ? '-'.repeat(length) : hit.matched.slice(inText, (inText += length));
    rows.marks += (operation === '=' ? '|' : ' ').repeat(length);
  }
  return rows;
}
