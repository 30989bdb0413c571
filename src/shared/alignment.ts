/** A hit's CIGAR, unfolded into columns. The pattern reads as typed, so a minus hit runs down the coordinates. */
import { type Operation, runsAlongPattern, runsOf } from '../../server/formats/cigar';
import type { OnCircle } from '../../server/protocol';
import type { Hit } from '../../server/search/query';
import { commas, errorCount, onCircle, plural } from './format';

export { type Operation, runsOf };

export interface Column {
  operation: Operation;
  /** Letters, or `-` for a gap. */
  pattern: string;
  text: string;
}

type Aligned = Pick<Hit, 'start' | 'end' | 'strand' | 'cigar' | 'matched'> & OnCircle;

export function columnsOf(hit: Aligned, pattern: string): Column[] {
  let inPattern = 0;
  let inText = 0;
  return runsAlongPattern(hit).flatMap(({ operation, length }) =>
    Array.from({ length }, () => ({
      operation,
      pattern: operation === 'D' ? '-' : pattern[inPattern++],
      text: operation === 'I' ? '-' : hit.matched[inText++],
    })),
  );
}

/** Such as "2 substitutions, 1 insertion", counted in the file's letters against the pattern. */
export function describeEdits(cigar: string): string {
  const names = { X: 'substitution', D: 'insertion', I: 'deletion' };
  const runs = runsOf(cigar);
  const counts = Object.entries(names).flatMap(([operation, name]) => {
    const count = runs.reduce((sum, run) => sum + (run.operation === operation ? run.length : 0), 0);
    return count ? [plural(count, name)] : [];
  });
  return counts.join(', ');
}

export const describeErrors = ({ errors, cigar }: Hit): string =>
  errors ? `${errorCount(errors)} (${describeEdits(cigar)})` : 'exact match';

const COLUMNS_PER_BLOCK = 60;

/** Pattern, bars and text, in blocks of three lines. */
export function alignmentText(hit: Aligned, pattern: string, maxBlocks = Infinity): string {
  const columns = columnsOf(hit, pattern);
  const width = commas(Math.max(hit.end, pattern.length)).length;
  const line = (label: string, first: string, letters: string, last: string): string =>
    `${label.padEnd(7)} ${first.padStart(width)} ${letters} ${last}`.trimEnd();
  const positions = {
    pattern: { next: 1, step: 1 },
    text: hit.strand === '+' ? { next: hit.start + 1, step: 1 } : { next: hit.end, step: -1 },
  };
  const blocks: string[] = [];
  for (let from = 0; from < columns.length; from += COLUMNS_PER_BLOCK) {
    if (blocks.length === maxBlocks) return `${blocks.join('\n\n')}\n\n… ${commas(columns.length - from)} more columns`;
    const block = columns.slice(from, from + COLUMNS_PER_BLOCK);
    const row = (label: string, side: 'pattern' | 'text'): string => {
      const letters = block.map((column) => column[side]).join('');
      const { next, step } = positions[side];
      positions[side].next += step * letters.replaceAll('-', '').length;
      const number = (position: number): string =>
        commas(side === 'text' ? onCircle(position, hit.recordLength) : position);
      return line(label, number(next), letters, number(positions[side].next - step));
    };
    const bars = block.map(({ operation }) => (operation === '=' ? '|' : ' ')).join('');
    blocks.push([row('pattern', 'pattern'), line('', '', bars, ''), row('match', 'text')].join('\n'));
  }
  return blocks.join('\n\n');
}
