/**
 * The site rule: which of the ends within k errors are reported. A plateau is a run of neighbouring ends with equal
 * errors; it is a valley unless a neighbour undercuts it. A valley reports its gapless ends, or else its last.
 * A plateau at a cut in the text cannot be judged here, and is left to ./joiner.ts. Time O(ends).
 */
import type { Query } from './prepare';
import type { Anchors, Match, Verifier } from './verifier';

/** What one side of a cut knows of a plateau there. */
export interface OpenPlateau {
  record: number;
  /** Text positions, both inclusive. */
  first: number;
  last: number;
  errors: number;
  undercut: boolean;
  gapless: boolean;
  /** How many hits it gives if it is a valley, and those of them that are wanted. */
  count: number;
  matches: Match[];
}

/** One strand's hits in a range of the text, ascending. `tail` is absent if `head` spans the whole range. */
export interface StrandSites {
  head?: OpenPlateau;
  matches: Match[];
  tail?: OpenPlateau;
}

export interface SiteRange {
  /** The first and last position, where the text goes on beyond them. */
  firstAtCut?: number;
  lastAtCut?: number;
  /** Hits with this many errors or more are counted, but not aligned. */
  keepBelow: number;
}

type Plateau = { from: number; to: number; undercut: boolean };

function forEachPlateau({ positions, errors, records }: Anchors, visit: (plateau: Plateau) => void): void {
  const touches = (at: number): boolean =>
    at > 0 && at < positions.length && positions[at] === positions[at - 1] + 1 && records[at] === records[at - 1];
  for (let from = 0, to = 1; from < positions.length; from = to++) {
    while (touches(to) && errors[to] === errors[from]) to++;
    const undercut = (touches(from) && errors[from - 1] < errors[from]) || (touches(to) && errors[to] < errors[from]);
    visit({ from, to, undercut });
  }
}

function gaplessEnds(from: number, to: number, isGapless: (anchor: number) => boolean): number[] {
  const ends: number[] = [];
  for (let anchor = from; anchor < to; anchor++) if (isGapless(anchor)) ends.push(anchor);
  return ends;
}

/** Adds the number of settled hits to `hitsByErrors`. */
export function selectSites(verifier: Verifier, query: Query, range: SiteRange, hitsByErrors: number[]): StrandSites {
  const { positions, errors, records } = verifier.anchors;
  const sites: StrandSites = { matches: [] };
  const wanted = (anchor: number): boolean => errors[anchor] < range.keepBelow;
  const settle = (anchor: number): void => {
    hitsByErrors[errors[anchor]]++;
    if (wanted(anchor)) sites.matches.push(verifier.matchAt(anchor));
  };
  const isGapless = (anchor: number): boolean => verifier.isGapless(anchor);

  if (query.report === 'ends' || query.metric === 'hamming' || query.strands[0].pam) {
    for (let anchor = 0; anchor < positions.length; anchor++) settle(anchor);
  } else if (query.circular) {
    for (let from = 0, to = 1; from < positions.length; from = to++) {
      while (records[to] === records[from]) to++;
      sitesOnCircle(verifier, from, to).forEach(settle);
    }
  } else {
    forEachPlateau(verifier.anchors, ({ from, to, undercut }) => {
      const [first, last] = [positions[from], positions[to - 1]];
      const open = first === range.firstAtCut || last === range.lastAtCut;
      if (!open && to - from === 1) return undercut ? undefined : settle(from);
      const gapless = undercut ? [] : gaplessEnds(from, to, isGapless);
      const chosen = undercut || gapless.length > 0 ? gapless : [to - 1];
      // Nothing undercuts an exact match, so only its neighbours need to hear of it.
      const pending = open && errors[from] > 0 ? chosen : [];
      if (pending !== chosen) chosen.forEach(settle);
      if (!open) return;
      sites[first === range.firstAtCut ? 'head' : 'tail'] = {
        ...{ record: records[from], first, last, errors: errors[from], undercut, gapless: gapless.length > 0 },
        count: pending.length,
        matches: pending.filter(wanted).map((anchor) => verifier.matchAt(anchor)),
      };
    });
  }
  // A hit across the origin ends among the record's first, and starts among its last.
  if (query.circular) sites.matches.sort((a, b) => a.record - b.record || a.start - b.start || a.end - b.end);
  return sites;
}

/** Unrolls the anchors of one circular record three times, and keeps the sites of the middle turn. */
function sitesOnCircle(verifier: Verifier, from: number, to: number): number[] {
  const { anchors, reader } = verifier;
  reader.select(anchors.records[from]);
  const count = to - from;
  const original = (at: number): number => from + (at % count);
  const turns = Array.from({ length: 3 * count }, (_, at) => at);
  const unrolled: Anchors = {
    positions: turns.map(
      (at) => anchors.positions[original(at)] + Math.floor(at / count) * (reader.end - reader.start),
    ),
    errors: turns.map((at) => anchors.errors[original(at)]),
    records: turns.map(() => 0),
  };
  const sites: number[] = [];
  forEachPlateau(unrolled, (plateau) => {
    if (plateau.undercut || plateau.to <= count || plateau.from >= 2 * count) return;
    const gapless = gaplessEnds(plateau.from, plateau.to, (at) => verifier.isGapless(original(at)));
    // A plateau all round the circle has no last end but the record's.
    const last = plateau.to - plateau.from === 3 * count ? 2 * count - 1 : plateau.to - 1;
    for (const at of gapless.length > 0 ? gapless : [last]) if (at >= count && at < 2 * count) sites.push(original(at));
  });
  return sites;
}
