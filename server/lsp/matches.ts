import type { Engine } from '../engine/engine';
import { UsageError } from '../errors';
import { type ComparedFile, MAX_MATCHES, type MatchesParams, type MatchesResult } from '../protocol';
import type { Channel } from './channel';
import { LongestMatches } from './longest-matches';
import { withProgress } from './progress';
import type { Source } from './source';
import type { Sources } from './sources';

/** The answer lists every record. */
const MAX_COMPARED_RECORDS = 1_000_000;

function describe(source: Source): ComparedFile {
  const { dataset } = source;
  if (dataset.recordCount > MAX_COMPARED_RECORDS) {
    throw new UsageError(`${dataset.name} has over a million records, too many to plot. Use "fasta-find mems".`);
  }
  const records = Array.from({ length: dataset.recordCount }, (_, record) => dataset.record(record));
  return { ...source.searched(), names: records.map(({ name }) => name), lengths: records.map(({ length }) => length) };
}

export function serveMatches(channel: Channel, sources: Sources, engine: Engine): void {
  async function compare(
    sides: [reference: Source, query: Source],
    { options, limit = MAX_MATCHES }: MatchesParams,
    signal: AbortSignal,
    report: (fraction: number) => void,
  ): Promise<MatchesResult> {
    const started = performance.now();
    await Promise.all(sides.map((side) => side.read(signal)));
    const [reference, query] = sides.map(describe);
    const longest = new LongestMatches(limit);
    const batches = engine.mems(
      sides[0].dataset,
      sides[1].dataset,
      { ...options, skipDiagonal: sides[0] === sides[1] },
      {
        signal,
        onIndexProgress: (fraction) => report(fraction / 2),
        onProgress: (fraction) => report((1 + fraction) / 2),
      },
    );
    for await (const mems of batches) longest.add(mems);
    for (const side of sides) side.failIfChanged();
    const matches = Buffer.from(longest.longestFirst().buffer).toString('base64');
    return { reference, query, matches, total: longest.total, milliseconds: performance.now() - started };
  }

  channel.onRequest('fastaFind/matches', (params, request) =>
    withProgress(channel, params, 'Comparing', (report) =>
      sources.use(params.uri, request, (reference, signal) =>
        params.queryUri === params.uri
          ? compare([reference, reference], params, signal, report)
          : sources.use(params.queryUri, signal, (query, both) => compare([reference, query], params, both, report)),
      ),
    ),
  );
}
