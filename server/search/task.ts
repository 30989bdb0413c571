/** A search as one thread runs it: some patterns over a range of a text, from proposals to settled sites. */
import type { FmIndex } from '../index/fm-index';
import { type PackedText, recordAt, recordStart } from '../sequence/packed-text';
import { throwIfCancelled } from './cancellation';
import { proposeFromIndex } from './index-search';
import { landauVishkinProposer } from './landau-vishkin';
import { type IndexPlan, isIndexPlan, type Plan, planSearch, type ReadingPlan } from './planner';
import { followsSiteRule, type Pattern, prepareQuery, type Query } from './prepare';
import type { Funnel, SearchOptions } from './query';
import { scanProposer } from './scan';
import { type Edge, selectSites, type StrandSites } from './sites';
import { Verifier } from './verifier';
import { STEP_LETTERS, Windows } from './windows';

export interface SearchTask {
  text: PackedText;
  /** Only for the whole text. */
  index?: FmIndex;
  patterns: Pick<Pattern, 'sequence' | 'k'>[];
  options: SearchOptions;
  from: number;
  to: number;
  /** A pattern that would read the text for longer than this many nanoseconds is handed back, to be spread over threads. */
  longestReading: number;
  /** Hits with this many errors or more are counted, but not aligned. */
  keepBelow: number;
  cancelled: Int32Array;
}

export interface PatternResult {
  /** The range is searched up to here: not at all if it was handed back, and in part if hits filled the result. */
  reached: number;
  plan: Pick<Plan, 'method' | 'reason' | 'cost'>;
  strands: StrandSites[];
  funnel: Funnel;
  hitsByErrors: number[];
  milliseconds: number;
}

/**
 * A task returns once its hits take about this much memory, or it holds this many anchors on a strand.
 * Small results die young, which spares the garbage collector.
 */
const HIT_BYTES_PER_TASK = 5e5;
const FEWEST_HITS_PER_TASK = 500;
const ANCHORS_PER_TASK = 400_000;

/** An index method must hold all of a strand's hits at once. */
const INDEX_HIT_BYTES = 120e6;

/** Steps shrink with the cost of a letter until they take this many nanoseconds, so that a cancellation is soon noticed. */
const LONGEST_STEP_NS = 2e7;

function bytesPerHit({ strands }: Query): number {
  return strands[0].codes.length + 100;
}

function hitsPerTask(query: Query): number {
  return Math.max(FEWEST_HITS_PER_TASK, HIT_BYTES_PER_TASK / bytesPerHit(query));
}

/** Returns the position that it reached. */
function readText(task: SearchTask, query: Query, plan: ReadingPlan, verifiers: Verifier[]): number {
  const { text, keepBelow } = task;
  const proposerFor = plan.method === 'scan' ? scanProposer : landauVishkinProposer;
  const proposers = query.strands.map(({ probe }) => proposerFor(text, probe, query.k));
  const step = Math.floor(Math.min(STEP_LETTERS, Math.max(4096, (LONGEST_STEP_NS * text.length) / plan.cost)));
  const room = verifiers.map(() => hitsPerTask(query));
  let end = task.to;
  for (let from = task.from; from < end; from += step) {
    verifiers.forEach((verifier, strand) => {
      throwIfCancelled(task.cancelled);
      const { anchors, shift } = verifier;
      const to = Math.min(from + step, end);
      const known = anchors.count;
      const windows = new Windows();
      proposers[strand](Math.max(0, from + shift.end), Math.min(text.length, to + shift.start), windows);
      verifier.verify(windows, from, to);
      for (let anchor = known; anchor < anchors.count; anchor++) {
        const mayBeHit = !followsSiteRule(query) || !anchors.isUndercut(anchor, anchor + 1);
        if (mayBeHit && anchors.errors[anchor] < keepBelow) room[strand]--;
        if (room[strand] >= 0 && anchor < ANCHORS_PER_TASK) continue;
        end = Math.min(end, anchors.ownerOf(anchor, text) + 1);
        break;
      }
    });
  }
  for (const { anchors } of verifiers) anchors.cutAt(end, text);
  return end;
}

/** The plan to go on with if the index gives way. */
function searchIndex(
  task: SearchTask,
  query: Query,
  plan: IndexPlan,
  verifiers: Verifier[],
  funnel: Funnel,
): ReadingPlan | undefined {
  const windows = proposeFromIndex(task.text, task.index!, query, plan, funnel, () => throwIfCancelled(task.cancelled));
  const most = INDEX_HIT_BYTES / bytesPerHit(query);
  if (windows?.every((proposed, strand) => verifiers[strand].verify(proposed, task.from, task.to, most)))
    return undefined;
  for (const { anchors } of verifiers) anchors.keepFirst(0);
  funnel.seedOccurrences = funnel.located = 0;
  return windows ? { ...plan.fallback, reason: `${plan.method} found too many hits to hold at once` } : plan.fallback;
}

/** The position on one side of a cut, unless the cut lies between records. */
function edgeAt(text: PackedText, cut: number, side: 'before' | 'after'): Edge | undefined {
  if (cut === 0 || cut === text.length) return undefined;
  const record = recordAt(text, cut);
  return cut > recordStart(text, record) ? { record, position: side === 'before' ? cut - 1 : cut } : undefined;
}

function searchPattern(task: SearchTask, query: Query): PatternResult {
  const started = performance.now();
  const { text, index, from, to, keepBelow } = task;
  const verifiers = query.strands.map(
    (strand) => new Verifier(text, query, strand, () => throwIfCancelled(task.cancelled)),
  );
  const funnel: Funnel = { seedOccurrences: 0, located: 0, verified: 0, hits: 0 };
  let plan = planSearch(query, text.length, index?.blocks);
  if (isIndexPlan(plan)) plan = searchIndex(task, query, plan, verifiers, funnel) ?? plan;
  let reached = to;
  if (!isIndexPlan(plan)) reached = plan.cost <= task.longestReading ? readText(task, query, plan, verifiers) : from;

  const hitsByErrors = new Array<number>(query.k + 1).fill(0);
  const range = { first: edgeAt(text, from, 'after'), last: edgeAt(text, reached, 'before'), keepBelow };
  const searched = reached > from ? verifiers : [];
  const strands = searched.map((verifier) => selectSites(verifier, query, range, hitsByErrors));
  for (const verifier of verifiers) funnel.verified += verifier.windowsVerified;
  const { method, reason, cost } = plan;
  return {
    reached,
    plan: { method, reason, cost },
    strands,
    funnel,
    hitsByErrors,
    milliseconds: performance.now() - started,
  };
}

/** Results for the first patterns: at least one, and all unless hits fill the result first. */
export function runSearchTask(task: SearchTask): PatternResult[] {
  const results: PatternResult[] = [];
  for (let filled = 0; results.length < task.patterns.length && filled < 1;) {
    throwIfCancelled(task.cancelled);
    const query = prepareQuery(task.patterns[results.length], task.text.alphabet, task.options);
    const result = searchPattern(task, query);
    for (const { head, matches, tail } of result.strands) {
      filled += (matches.length + (head?.matches.length ?? 0) + (tail?.matches.length ?? 0)) / hitsPerTask(query);
    }
    results.push(result);
  }
  return results;
}
