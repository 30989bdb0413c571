/**
 * The site rule: which of the ends within k errors are reported. A plateau is a run of neighbouring ends with equal
 * errors; it is a valley unless a neighbour undercuts it. A valley reports its gapless ends, or else its last.
 * A plateau at a cut in the text cannot be judged here, and is left to ./joiner.ts. Time O(ends).
 */
import type { Match } from './aligner';
import type { Anchors } from './anchors';
import { followsSiteRule, type Query } from './prepare';
import type { Verifier } from './verifier';

/** What one side of a cut knows of a plateau there. */
export interface OpenPlateau {
  /** Whether it reaches the range's end. */
  goesOn: boolean;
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

/** A position beside a cut through a record. */
export interface Edge {
  record: number;
  position: number;
}

export interface SiteRange {
  first?: Edge;
  last?: Edge;
  /** Hits with this many errors or more are counted, but not aligned. */
  keepBelow: number;
}

function isAt(edge: Edge | undefined, { positions, records }: Anchors, anchor: number): boolean {
  return edge?.position === positions[anchor] && edge.record === records[anchor];
}

/** Adds the number of settled hits to `hitsByErrors`. */
export function selectSites(verifier: Verifier, query: Query, range: SiteRange, hitsByErrors: number[]): StrandSites {
  const { anchors } = verifier;
  const { errors } = anchors;
  const sites: StrandSites = { matches: [] };
  const settle = (anchor: number): void => {
    if (!verifier.startsInRecord(anchor)) return;
    hitsByErrors[errors[anchor]]++;
    if (errors[anchor] < range.keepBelow) sites.matches.push(verifier.matchAt(anchor));
  };
  if (!followsSiteRule(query)) {
    for (let anchor = 0; anchor < anchors.count; anchor++) settle(anchor);
    return sites;
  }

  for (let from = 0, to = 1; from < anchors.count; from = to++) {
    const level = errors[from];
    while (anchors.followsOn(to) && errors[to] === level) to++;
    const undercut = anchors.isUndercut(from, to);
    const [cameIn, goesOn] = [isAt(range.first, anchors, from), isAt(range.last, anchors, to - 1)];
    const open = cameIn || goesOn;
    if (!open && (undercut || to - from === 1)) {
      if (!undercut) settle(from);
      continue;
    }
    const gapless: number[] = [];
    for (let anchor = from; anchor < to && !undercut; anchor++) if (verifier.isGapless(anchor)) gapless.push(anchor);
    const chosen = undercut || gapless.length > 0 ? gapless : [to - 1];
    // Nothing undercuts an exact match, so only its neighbours need to hear of it.
    const waits = open && level > 0;
    if (!waits) chosen.forEach(settle);
    if (!open) continue;
    const pending = waits ? chosen.filter((anchor) => verifier.startsInRecord(anchor)) : [];
    const matches = level < range.keepBelow ? pending.map((anchor) => verifier.matchAt(anchor)) : [];
    sites[cameIn ? 'head' : 'tail'] = {
      goesOn,
      errors: level,
      undercut,
      gapless: gapless.length > 0,
      count: pending.length,
      matches,
    };
  }
  return sites;
}
