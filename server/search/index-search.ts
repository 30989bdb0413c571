/** Runs an index method over every block, and gives up when it costs more than it may. */
import type { FmIndex } from '../index/fm-index';
import { withScratch } from '../index/scratch';
import type { PackedText } from '../sequence/packed-text';
import { backtrackSearches } from './backtrack';
import { candidateCost, nodeCost } from './costs';
import type { IndexPlan } from './planner';
import type { Query } from './prepare';
import type { Funnel } from './query';
import { extendsRight } from './seeds';
import { encodePrograms, type Program } from './walk/program';
import { Walker, type WalkListener } from './walk/walker';
import { Windows } from './windows';

/** A method that was asked for by name gives way only after this long. */
const PATIENCE_MS = 1000;

/** Bounds the hits that one pattern holds in memory. The scan hands them over in pieces instead. */
const MOST_LOCATED = 1_000_000;

/** The windows of each strand, or nothing if the method gave way. */
export function proposeFromIndex(
  text: PackedText,
  index: FmIndex,
  query: Query,
  plan: IndexPlan,
  funnel: Funnel,
  checkpoint: () => void,
): Windows[] | undefined {
  const { k, metric, strands } = query;
  const probeLength = strands[0].probe.length;
  const windows = strands.map(() => new Windows());
  const deadline = performance.now() + PATIENCE_MS;
  const perNode = nodeCost(index.blocks[0].length, index.alphabet);
  let spent = 0;

  const listener: WalkListener = {
    candidate(strand, anchor, position, errors) {
      if (
        plan.method === 'seeds' &&
        !extendsRight(text, position, strands[strand].probe.subarray(anchor), k - errors, metric)
      )
        return;
      const lastLetter = position + probeLength - anchor - 1;
      const slack = metric === 'edit' ? k : 0;
      windows[strand].add(lastLetter - slack, lastLetter + slack + 1);
    },
    spend(nodes, located) {
      checkpoint();
      funnel.located += located;
      spent += nodes * perNode + located * candidateCost(query, plan.method);
      if (query.method !== 'auto') return performance.now() < deadline;
      return spent <= plan.fallback.cost + plan.cost && funnel.located <= MOST_LOCATED;
    },
    seeds: (occurrences) => void (funnel.seedOccurrences += occurrences),
  };

  const backtracking = (walker: Walker): Iterable<Program> => {
    const searches = strands.map((_, strand) =>
      backtrackSearches(probeLength, k, (from, to) => walker.exactRun(strand, from, to)),
    );
    return encodePrograms(searches, probeLength);
  };
  const walk = (walker: Walker): boolean => {
    for (const program of plan.programs ?? backtracking(walker)) if (!walker.run(program, listener)) return false;
    return true;
  };
  const finished = index.blocks.every((block) =>
    withScratch(block, (scratch) => walk(new Walker(block, query, scratch))),
  );
  return finished ? windows : undefined;
}
