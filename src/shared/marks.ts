/** The marks that alignments make on letters, and how they are cut at an origin or at the edge of the screen. */
import { piecesOnCircle } from '../../server/formats/circle';
import type { Region } from '../../server/protocol';
import type { Hit } from '../../server/search/query';
import { runsOf } from './alignment';
import { levelOf, type Mark } from './finding';

/** The body of an alignment and the letters that differ. */
export function alignmentMarks(hit: Hit, body: Pick<Mark, 'points' | 'label'>): Mark[] {
  const { record, start, end } = hit;
  const level = levelOf(hit.errors);
  const marks: Mark[] = [{ kind: 'body', record, start, end, level, ...body }];
  let at = start;
  for (const { operation, length } of runsOf(hit.cigar)) {
    if (operation === 'I') {
      marks.push({ kind: 'gap', record, start: at, end: at + 1, level });
      continue;
    }
    if (operation !== '=') marks.push({ kind: 'difference', record, start: at, end: at + length, level });
    at += length;
  }
  return marks;
}

/** The region as one piece, or as one on each side of the origin of a circle. */
export function wrapRegion({ record, start, end }: Region, circle: number | undefined): Region[] {
  const pieces = circle ? piecesOnCircle({ record, start, end, strand: '+' }, circle) : [[start, end]];
  return pieces.map(([start, end]) => ({ record, start, end }));
}

/** Only the piece in which a mark ends keeps the arrowhead. */
export function wrapMarks(marks: Mark[], circle: number | undefined): Mark[] {
  if (!circle) return marks;
  return marks.flatMap((mark) =>
    wrapRegion(mark, circle).map((piece, at, pieces) => {
      const isHead = at === (mark.points === '+' ? pieces.length - 1 : 0);
      return { ...mark, ...piece, points: isHead ? mark.points : undefined };
    }),
  );
}

export interface Place {
  record: number;
  offset: number;
}

/** The part of a mark between two places. A match can be millions of letters long. */
export function clipMark(mark: Mark, from: Place, to: Place): Mark[] {
  if (mark.record < from.record || mark.record > to.record) return [];
  const start = mark.record === from.record ? Math.max(mark.start, from.offset) : mark.start;
  const end = mark.record === to.record ? Math.min(mark.end, to.offset) : mark.end;
  const keepsHead = mark.points === '+' ? end === mark.end : start === mark.start;
  return start < end ? [{ ...mark, start, end, points: keepsHead ? mark.points : undefined }] : [];
}
