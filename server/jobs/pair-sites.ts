/** Which primer sites on one record point at each other. */
import type { PrimerSite } from '../formats/products';
import { countAtMost } from '../sequence/column';

export interface FacingSites {
  plus: PrimerSite;
  minus: PrimerSite;
  /** Where the minus site ends, counted on from the plus site: past the record's end if the origin lies between. */
  end: number;
}

export interface PairingRules {
  maxLength: number;
  singlePrimer: boolean;
  /** The record's length, if it is a circle. */
  circle?: number;
}

/** The sites may overlap, but the minus one must both start and end further on. */
function isAhead(plus: PrimerSite, minus: PrimerSite, shift: number): boolean {
  return minus.start + shift > plus.start && minus.end + shift > plus.end;
}

/** In order of start, then end, with the forward primer on the plus strand first. */
export function* facingSites(sites: PrimerSite[], rules: PairingRules): Generator<FacingSites> {
  const { maxLength, singlePrimer, circle } = rules;
  const inOrder = sites.toSorted((one, other) => one.start - other.start);
  const minusSitesOf = (primer: PrimerSite['primer']): { sites: PrimerSite[]; starts: Float64Array } => {
    const found = inOrder.filter((site) => site.strand === '-' && (singlePrimer || site.primer === primer));
    return { sites: found, starts: Float64Array.from(found, ({ start }) => start) };
  };
  const partners = { forward: minusSitesOf('reverse'), reverse: minusSitesOf('forward') };
  const isMinus = ({ plus, minus }: FacingSites): number =>
    Number(plus.primer === 'reverse' && minus.primer === 'forward');
  const sorted = (found: FacingSites[]): FacingSites[] =>
    found.sort((one, other) => one.end - other.end || isMinus(one) - isMinus(other));

  let sameStart: FacingSites[] = [];
  for (const plus of inOrder.filter(({ strand }) => strand === '+')) {
    if (sameStart.length > 0 && sameStart[0].plus.start !== plus.start) {
      yield* sorted(sameStart);
      sameStart = [];
    }
    const { sites: candidates, starts } = partners[plus.primer];
    for (const shift of circle ? [0, circle] : [0]) {
      const limit = plus.start + maxLength - shift;
      for (let at = countAtMost(starts, plus.start - shift); at < starts.length && starts[at] < limit; at++) {
        const minus = candidates[at];
        // Two sites make one product, the shorter, however often the circle could be gone round.
        const isNearest = isAhead(plus, minus, shift) && (shift === 0 || !isAhead(plus, minus, 0));
        if (isNearest && minus.end <= limit) sameStart.push({ plus, minus, end: minus.end + shift });
      }
    }
  }
  yield* sorted(sameStart);
}
