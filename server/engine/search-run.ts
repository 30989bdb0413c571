/** Sends the jobs of one search to the pool, finishes what they hand back, and gives their hits in order. */
import { inOrder } from '../pool/in-order';
import type { Pool } from '../pool/pool';
import { cancellationFlag } from '../search/cancellation';
import { contextOf } from '../search/prepare';
import type { Method, SearchOptions } from '../search/query';
import type { PatternResult } from '../search/task';
import { STEP_LETTERS } from '../search/windows';
import { pagesAround } from '../sequence/packed-text';
import type { PatternTracker } from './pattern-tracker';
import type { SearchBatch } from './results';
import type { SearchText } from './search-text';
import { follow } from './signals';

export interface Job {
  source: SearchText;
  trackers: PatternTracker[];
  from: number;
  to: number;
  /** See `SearchTask`. */
  longestReading: number;
  /** For a slice of a search whose method is already chosen. */
  method?: Method;
}

/** How long a task should take, in nanoseconds: long enough to outweigh its messages, short enough to share out well. */
export const TASK_NS = 10e6;
const SHORTEST_TASK_NS = 1e6;
const SHORTEST_SLICE = 256;
const HITS_PER_BATCH = 2000;

export class SearchRun {
  /** Hits with this many errors or more are counted, but left out. The consumer may lower it as it goes. */
  keepBelow = Infinity;
  /** Measured on the latest task. */
  millisecondsPerPattern: number | undefined;
  /** Told how far into the text the search of a pattern has come. */
  onReached: ((tracker: PatternTracker, position: number) => void) | undefined;
  readonly signal: AbortSignal;
  private readonly stopper: ReturnType<typeof follow>;
  private readonly cancelled: Int32Array;

  /** Any of the signals cancels the search. */
  constructor(
    readonly pool: Pool,
    signals: (AbortSignal | undefined)[],
  ) {
    this.stopper = follow(signals);
    this.signal = this.stopper.controller.signal;
    this.cancelled = cancellationFlag(this.signal);
  }

  /** Frees the threads of whatever is still running. */
  stop(): void {
    this.stopper.detach();
    this.stopper.controller.abort();
  }

  async *run(jobs: Iterable<Job> | AsyncIterable<Job>, options: SearchOptions): AsyncGenerator<SearchBatch> {
    for await (const { job, results } of inOrder(jobs, this.pool.tasksAhead, (next) => this.start(next, options))) {
      let batch: SearchBatch = { hits: [], reports: [] };
      const full = (): SearchBatch => {
        const filled = batch;
        batch = { hits: [], reports: [] };
        return filled;
      };
      for (const [at, result] of results.entries()) {
        const tracker = job.trackers[at];
        for (const hits of tracker.add(result, job.source)) {
          for (const hit of hits) batch.hits.push(hit);
          if (batch.hits.length >= HITS_PER_BATCH) yield full();
          this.signal.throwIfAborted();
        }
        this.onReached?.(tracker, result.reached);
        if (result.reached === job.source.text.length) batch.reports.push(tracker.report());
        if (result.reached === job.to) continue;
        yield full();
        yield* this.run(this.slices({ ...job, trackers: [tracker] }, result), options);
      }
      yield batch;
      const trackers = job.trackers.slice(results.length);
      if (trackers.length > 0) yield* this.run([{ ...job, trackers }], options);
    }
  }

  private async start(job: Job, options: SearchOptions): Promise<{ job: Job; results: PatternResult[] }> {
    const { source, from, to, longestReading, method } = job;
    const context = job.trackers.reduce((most, { pattern }) => Math.max(most, contextOf(pattern, options)), 0);
    // A circle's hits reach round to its other end.
    const text = options.circular ? source.text : pagesAround(source.text, from - context, to + context);
    const task = {
      ...{ text, index: method ? undefined : source.index, from, to, longestReading },
      patterns: job.trackers.map(({ pattern: { sequence, k } }) => ({ sequence, k })),
      options: method ? { ...options, method } : options,
      keepBelow: this.keepBelow,
      cancelled: this.cancelled,
    };
    try {
      const results = await this.pool.run('search', task, this.signal);
      if (!method)
        this.millisecondsPerPattern = results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / results.length;
      return { job, results };
    } finally {
      // A cancelled task fails in its own words, and the caller expects the signal's.
      this.signal.throwIfAborted();
    }
  }

  /** The rest of a job's range, in slices for all threads. */
  private *slices(job: Job, { reached, plan }: PatternResult): Generator<Job> {
    const { text } = job.source;
    const nanoseconds = Math.max(SHORTEST_TASK_NS, Math.min(TASK_NS, plan.cost / (2 * this.pool.threads)));
    // Where hits filled a result, slices somewhat shorter than it reached will mostly not fill.
    const byHits = Math.max(SHORTEST_SLICE, Math.ceil(0.8 * (reached - job.from)));
    const size =
      reached > job.from ? byHits : Math.max(STEP_LETTERS, Math.ceil((text.length * nanoseconds) / plan.cost));
    for (let from = reached; from < job.to; from += size) {
      const to = Math.min(job.to, from + size);
      yield { ...job, from, to, longestReading: Infinity, method: plan.method };
    }
  }
}
