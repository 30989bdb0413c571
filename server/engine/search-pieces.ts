/** Searches a text that comes a piece at a time, from a stream or from disk. All patterns pass over each piece. */
import { collectGarbageIfDoubled } from '../pool/collect-garbage';
import { planSearch } from '../search/planner';
import { checkOptions, checkPattern, contextOf, prepareQuery } from '../search/prepare';
import type { PatternReport, SearchOptions } from '../search/query';
import { STEP_LETTERS } from '../search/windows';
import type { Alphabet } from '../sequence/alphabet';
import type { TypedPattern } from '../sequence/pattern';
import { HitSpool } from './hit-spool';
import { PatternTracker } from './pattern-tracker';
import type { SearchBatch } from './results';
import { type Job, type SearchRun, TASK_NS } from './search-run';

export const PIECE_LETTERS = 1 << 22;

const PATTERNS_PER_JOB = 256;

export type Piece = Pick<Job, 'source' | 'from' | 'to'>;

export interface PieceNeeds {
  /** How many letters a piece must hold on each side. It is asked once, before the first piece. */
  contextFor(alphabet: Alphabet): number;
  /** Pieces are taken ahead of the search. Every pattern is done with the positions before this one. */
  searchedUpTo(): number;
}

/** Quick patterns share a job, and a slow one has the piece cut into slices. `costs` are nanoseconds a letter. */
function* jobsOn({ source, from, to }: Piece, trackers: PatternTracker[], costs: number[]): Generator<Job> {
  for (let first = 0, end = 0; first < trackers.length; first = end) {
    let cost = costs[end++];
    while (end - first < PATTERNS_PER_JOB && (cost + costs[end]) * (to - from) <= TASK_NS) cost += costs[end++];
    const slices = Math.max(1, Math.round((to - from) / Math.max(STEP_LETTERS, TASK_NS / cost)));
    const cut = (slice: number): number => from + Math.floor(((to - from) * slice) / slices);
    const job = { source, trackers: trackers.slice(first, end), longestReading: Infinity };
    for (let slice = 0; slice < slices; slice++) yield { ...job, from: cut(slice), to: cut(slice + 1) };
  }
}

export async function* searchPieces(
  run: SearchRun,
  piecesFor: (needs: PieceNeeds) => Iterable<Piece> | AsyncIterable<Piece>,
  patterns: TypedPattern[],
  asked: SearchOptions,
): AsyncGenerator<SearchBatch> {
  const options = { ...asked };
  let trackers: PatternTracker[] = [];
  let costs: number[] = [];
  const contextFor = (alphabet: Alphabet): number => {
    Object.assign(options, checkOptions(asked, alphabet));
    trackers = patterns.map((typed, index) => new PatternTracker(checkPattern(typed, index, alphabet, options)));
    costs = trackers.map(
      ({ pattern }) => planSearch(prepareQuery(pattern, alphabet, options), PIECE_LETTERS, []).cost / PIECE_LETTERS,
    );
    return trackers.reduce((most, { pattern }) => Math.max(most, contextOf(pattern, options)), 1);
  };
  let searched = 0;
  run.onReached = (tracker, position) => {
    if (tracker === trackers.at(-1)) searched = position;
  };
  async function* jobs(): AsyncGenerator<Job> {
    for await (const piece of piecesFor({
      contextFor,
      searchedUpTo: () => (trackers.length > 0 ? searched : Infinity),
    })) {
      collectGarbageIfDoubled();
      yield* jobsOn(piece, trackers, costs);
    }
  }

  // Hits come by piece and go out by pattern, so all but the first pattern's must wait.
  const spool = new HitSpool();
  try {
    const reports: PatternReport[] = [];
    for await (const batch of run.run(jobs(), options)) {
      for (const report of batch.reports) reports[report.index] = report;
      await spool.add(batch.hits.filter((hit) => hit.pattern > 0));
      yield { hits: batch.hits.filter((hit) => hit.pattern === 0), reports: [] };
    }
    for (const report of reports) {
      for await (const hits of spool.hitsOf(report.index)) yield { hits, reports: [] };
      yield { hits: [], reports: [report] };
    }
  } finally {
    await spool.close();
  }
}
