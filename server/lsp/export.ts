/** Runs a job again and writes every result, however many the editor kept. */
import { URI } from 'vscode-uri';
import type { Engine } from '../engine/engine';
import { UsageError } from '../errors';
import { exportHits } from '../jobs/export-hits';
import { exportMems } from '../jobs/export-mems';
import { exportProducts } from '../jobs/export-products';
import type { JobControl, Target } from '../jobs/targets';
import type { ExportParams } from '../protocol';
import type { Channel } from './channel';
import { withProgress } from './progress';
import { contentModified, pathOf, type Source } from './source';
import type { Sources } from './sources';

const isOnDisk = (uri: string): boolean => URI.parse(uri).scheme === 'file';

export function serveExport(channel: Channel, sources: Sources, engine: Engine): void {
  async function write({ job, output, protectedUris = [] }: ExportParams, control: JobControl): Promise<number> {
    if (!isOnDisk(output)) throw new UsageError('Results can be written only to a disk. Choose another place.');
    const uris = job.kind === 'matches' ? [job.uri, job.queryUri] : job.uris;
    const protectedPaths = [...uris, ...protectedUris].filter(isOnDisk).map(pathOf);
    const used: Source[] = [];
    const targets = uris.map((uri): Target => {
      const source = sources.get(uri);
      // A file that did not fit in memory is streamed.
      if (!source || (source.failure && source.version === undefined)) return { path: pathOf(uri) };
      used.push(source);
      return source.dataset;
    });
    const path = pathOf(output);
    try {
      if (job.kind === 'matches') {
        const [reference, query] = targets;
        const options = { ...job.options, skipDiagonal: job.uri === job.queryUri };
        return await exportMems(
          engine,
          { reference, query, options, format: job.format, protectedPaths },
          path,
          control,
        );
      }
      const common = { options: job.options ?? {}, targets, protectedPaths };
      return await (job.kind === 'hits'
        ? exportHits(engine, { ...job, ...common }, path, control)
        : exportProducts(engine, { ...job, ...common }, path, control));
    } catch (error) {
      throw used.some(({ signal }) => signal.aborted) ? contentModified() : error;
    }
  }

  channel.onRequest('fastaFind/export', (params, signal) =>
    withProgress(channel, params, 'Exporting', async (report) => ({
      total: await write(params, {
        signal,
        onProgress: ({ stage, fraction }) => stage === 'searching' && report(fraction),
      }),
    })),
  );
}
