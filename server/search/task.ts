/** A search as one thread runs it: some patterns over a range of a text, from proposals to settled sites. */
import type { FmIndex } from '../index/fm-index';
import { type PackedText, recordAt, recordEnd } from '../sequence/packed-text';
import { throwIfCancelled } from './cancellation';
import { proposeFromIndex } from './index-search';
import { landauVishkinProposer } from './landau-vishkin';
import { isIndexPlan, type Plan, planSearch, type ReadingPlan } from './planner';
import { type Pattern, prepareQuery, type Query } from './prepare';
import type { Funnel, SearchOptions } from './query';
import { scanProposer } from './scan';
import { selectSites, type StrandSites } from './sites';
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

/** A task returns once it holds about this many hits. */
const HITS_PER_TASK = 50_000;

/** A cut at or after `position`. Circles are searched whole. */
export function cutFrom(text: PackedText, position: number, circular: boolean | undefined): number {
  return circular && position < text.length ? recordEnd(text, recordAt(text, position - 1)) : position;
}

function readText(task: SearchTask, query: Query, plan: ReadingPlan, verifiers: Verifier[]): number {
  const { text } = task;
  const proposerFor = plan.method === 'scan' ? scanProposer : landauVishkinProposer;
  const proposers = query.strands.map(({ probe }) => proposerFor(text, probe, query.k));
  // Steps shrink with the cost of a letter, so that a cancellation is soon noticed.
  const step = Math.floor(Math.min(STEP_LETTERS, Math.max(4096, (2e7 * text.length) / plan.cost)));
  let end = task.to;
  for (let from = task.from; from < end; from += step) {
    const to = Math.min(from + step, end);
    verifiers.forEach((verifier, strand) => {
      throwIfCancelled(task.cancelled);
      const windows = new Windows();
      proposers[strand](
        Math.max(0, from + verifier.shift.end),
        Math.min(text.length, to + verifier.shift.start),
        windows,
      );
      verifier.verify(windows, from, to);
    });
    const full = verifiers.some(({ anchors }) => anchors.positions.length > HITS_PER_TASK);
    if (full) end = Math.min(end, cutFrom(text, to, query.circular));
  }
  return end;
}

function searchPattern(task: SearchTask, query: Query): PatternResult {
  const started = performance.now();
  const { text, index, from } = task;
  const checkpoint = (): void => throwIfCancelled(task.cancelled);
  const verifiers = query.strands.map((strand) => new Verifier(text, query, strand, checkpoint));
  let funnel: Funnel = { seedOccurrences: 0, located: 0, verified: 0, hits: 0 };
  let plan = planSearch(query, text.length, index?.blocks);
  let reached = from;

  if (isIndexPlan(plan)) {
    const windows = proposeFromIndex(text, index!, query, plan, funnel, checkpoint);
    windows?.forEach((proposed, strand) => verifiers[strand].verify(proposed, from, task.to));
    if (windows) reached = task.to;
    else [plan, funnel] = [plan.fallback, { ...funnel, seedOccurrences: 0, located: 0 }];
  }
  if (!isIndexPlan(plan) && plan.cost <= task.longestReading) reached = readText(task, query, plan, verifiers);

  const hitsByErrors = new Array<number>(query.k + 1).fill(0);
  const range = {
    firstAtCut: from > 0 ? from : undefined,
    lastAtCut: reached < text.length ? reached - 1 : undefined,
    keepBelow: task.keepBelow,
  };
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
  for (let hits = 0; results.length < task.patterns.length && hits < HITS_PER_TASK;) {
    const result = searchPattern(task, prepareQuery(task.patterns[results.length], task.text.alphabet, task.options));
    for (const { head, matches, tail } of result.strands)
      hits += matches.length + (head?.count ?? 0) + (tail?.count ?? 0);
    results.push(result);
  }
  return results;
}
