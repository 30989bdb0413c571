/** Searches a text that is in memory. Patterns go to the threads in chunks, so a list of any length takes bounded memory. */
import { checkOptions, checkPattern } from '../search/prepare';
import type { SearchOptions } from '../search/query';
import type { PatternQueue } from './pattern-queue';
import { PatternTracker } from './pattern-tracker';
import type { SearchBatch, SearchControl } from './results';
import { type Job, type SearchRun, TASK_NS } from './search-run';
import type { SearchText } from './search-text';

const FIRST_CHUNK = 4;
const LARGEST_CHUNK = 512;

/** Reading for longer than this is worth spreading over the threads, even for a pattern that comes alone. */
const SPREAD_ONE_FROM_NS = 2e6;

export function searchWhole(
  run: SearchRun,
  source: SearchText,
  patterns: PatternQueue,
  asked: SearchOptions,
  { onProgress }: SearchControl,
): AsyncGenerator<SearchBatch> {
  const { alphabet, length } = source.text;
  const options = checkOptions(asked, alphabet);
  const { total } = patterns;
  if (onProgress && total)
    run.onReached = ({ pattern }, position) => onProgress((pattern.index + (position / length || 0)) / total);

  async function* jobs(): AsyncGenerator<Job> {
    for (let size = FIRST_CHUNK; ;) {
      const first = patterns.taken;
      const chunk = await patterns.take(size);
      if (chunk.length === 0) return;
      const trackers = chunk.map((typed, at) => new PatternTracker(checkPattern(typed, first + at, alphabet, options)));
      const alone = patterns.taken === 1;
      yield { source, trackers, from: 0, to: length, longestReading: alone ? SPREAD_ONE_FROM_NS : 5 * TASK_NS };
      const fitting = run.millisecondsPerPattern === undefined ? size : TASK_NS / 1e6 / run.millisecondsPerPattern;
      size = Math.ceil(Math.min(fitting, 2 * size, LARGEST_CHUNK));
    }
  }
  return run.run(jobs(), options);
}
