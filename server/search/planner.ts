/** Chooses the method for a pattern, from what each would cost on random text of the same length. */
import type { BlockRange } from '../index/fm-index';
import { countBits } from '../sequence/alphabet';
import { backtrackSearches } from './backtrack';
import { candidateCost, crowding, landauVishkinCost, nodeCost, scanCost, walkCost } from './costs';
import type { Query } from './prepare';
import type { Method } from './query';
import { schemesFor } from './scheme-table';
import { schemeSearches } from './schemes';
import { canSplitForSeeds, seedSearches } from './seeds';
import { estimateWalk } from './walk/estimate';
import { encodePrograms, MAX_SEGMENT_ERRORS, type Program, type Search } from './walk/program';

export type ReadingMethod = 'scan' | 'landau-vishkin';
export type IndexMethod = Exclude<Method, ReadingMethod>;

/** Reads the whole text, and can be cut into ranges. Costs are in nanoseconds. */
export interface ReadingPlan {
  method: ReadingMethod;
  reason: string;
  cost: number;
}

export interface IndexPlan {
  method: IndexMethod;
  reason: string;
  cost: number;
  /** Absent for `backtrack`, whose bounds depend on the text. */
  programs?: Program[];
  /** What runs if the index gives way. */
  fallback: ReadingPlan;
}

export type Plan = ReadingPlan | IndexPlan;

export function usesIndex(method: Method | 'auto' | undefined): method is IndexMethod {
  return method === 'seeds' || method === 'schemes' || method === 'backtrack';
}

export function isIndexPlan(plan: Plan): plan is IndexPlan {
  return usesIndex(plan.method);
}

interface Option {
  method: IndexMethod;
  detail: string;
  searches: Search[][];
  cost: number;
}

function cheapest<T extends { cost: number }>(options: T[]): T {
  return options.reduce((best, option) => (option.cost < best.cost ? option : best));
}

function indexOptions(query: Query, blocks: BlockRange[]): Option[] {
  const { alphabet, k, metric, method: asked, strands } = query;
  const { length } = strands[0].probe;
  const blockLength = blocks[0].length;
  const options: Option[] = [];
  const consider = (method: IndexMethod, detail: string, searchesFor: (probe: Uint8Array) => Search[]): void => {
    // Seeds and backtracking never win with no errors, or with more than one walk allows, where they take long to weigh.
    if (asked === 'auto' ? method !== 'schemes' && (k === 0 || k > MAX_SEGMENT_ERRORS) : asked !== method) return;
    const searches = strands.map(({ probe }) => searchesFor(probe));
    let cost = walkCost(query, method);
    strands.forEach(({ probe }, strand) => {
      const { nodes, located } = estimateWalk(searches[strand], probe, alphabet, metric, blockLength);
      cost +=
        nodes * nodeCost(blockLength, alphabet) +
        located * candidateCost(query, method) * crowding(located * blocks.length);
    });
    options.push({ method, detail, searches, cost: cost * blocks.length });
  };
  for (const scheme of schemesFor(k).filter(({ parts }) => parts <= length)) {
    consider('schemes', ` (${scheme.name}, ${scheme.parts} parts)`, (probe) =>
      schemeSearches(scheme, probe, alphabet, blockLength),
    );
  }
  if (canSplitForSeeds(length, k)) consider('seeds', '', () => seedSearches(length, k));
  consider('backtrack', '', () => backtrackSearches(length, k, (from, to) => ~(to - from)));
  return options;
}

function choose(query: Query, textLength: number, blocks: BlockRange[] | undefined): Plan {
  const asked = query.method;
  const scan: ReadingPlan = { method: 'scan', reason: 'it was asked for', cost: scanCost(query, textLength) };
  const diagonals: ReadingPlan = { ...scan, method: 'landau-vishkin', cost: landauVishkinCost(query, textLength) };
  if (asked === 'scan') return scan;
  if (asked === 'landau-vishkin') return diagonals;
  const reading = cheapest([scan, diagonals]);
  if (!blocks?.length) return { ...reading, reason: 'there is no index to use' };

  const options = indexOptions(query, blocks);
  if (options.length === 0) return { ...scan, reason: `the pattern is too short to split for ${asked}` };
  const { method, detail, searches, cost } = cheapest(options);
  if (asked === 'auto' && reading.cost <= cost)
    return { ...reading, reason: 'it is estimated to be faster than the index' };
  return {
    method,
    reason: (asked === 'auto' ? 'it is estimated to be fastest' : 'it was asked for') + detail,
    cost,
    programs: method === 'backtrack' ? undefined : [...encodePrograms(searches, query.strands[0].probe.length)],
    fallback: {
      ...scan,
      reason: asked === 'auto' ? `${method} met too many repeats` : `${method} gave way after a second of work`,
    },
  };
}

const PLANS_KEPT = 500;
const plans = new Map<string, Plan>();

/** A plan depends on where a pattern is degenerate, but not on its letters, so a batch needs only a few. */
function shapeOf({ alphabet, k, metric, method, strands }: Query): string {
  const { probe, strand } = strands[0];
  const plain = alphabet === 'dna' ? 1 : 4;
  let shape = `${alphabet} ${k} ${metric} ${method} ${strand}${strands.length} ${probe.length}`;
  for (let at = 0; at < probe.length; at++)
    if (countBits(probe[at]) !== plain) shape += ` ${at}:${countBits(probe[at])}`;
  return shape;
}

/** `blocks` are those of the text's index, if it has one. */
export function planSearch(query: Query, textLength: number, blocks: BlockRange[] | undefined): Plan {
  const key = `${textLength} ${blocks?.length} ${shapeOf(query)}`;
  if (!plans.has(key)) {
    if (plans.size >= PLANS_KEPT) plans.clear();
    plans.set(key, choose(query, textLength, blocks));
  }
  return plans.get(key)!;
}
