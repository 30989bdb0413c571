/** Decides when a source is indexed, and whether its index is saved. */
import { setTimeout as sleep } from 'node:timers/promises';
import { URI } from 'vscode-uri';
import type { Engine } from '../engine/engine';
import { messageOf, UsageError } from '../errors';
import type { Channel } from './channel';
import type { Settings } from './settings';
import type { Source } from './source';
import type { Sources } from './sources';

/** An edited document is scanned until the typing has paused for this long. */
const PAUSE_BEFORE_REBUILD = 5000;

export function serveIndexing(channel: Channel, sources: Sources, engine: Engine, settings: Settings): void {
  const cancellers = new WeakMap<Source, AbortController>();

  /** Aborts when the user cancels the source's index or the source closes. */
  function signalFor(source: Source): AbortSignal {
    let canceller = cancellers.get(source);
    if (!canceller) cancellers.set(source, (canceller = new AbortController()));
    return AbortSignal.any([canceller.signal, source.signal]);
  }

  function cancel(source: Source): void {
    cancellers.get(source)?.abort();
    cancellers.delete(source);
  }

  const isOnDisk = ({ uri }: Source): boolean => URI.parse(uri).scheme === 'file' && !sources.isEdited(uri);

  async function indexUnasked(source: Source): Promise<void> {
    const signal = signalFor(source);
    try {
      await source.read(signal);
      if (sources.isEdited(source.uri)) await sleep(PAUSE_BEFORE_REBUILD, undefined, { signal });
      const onlyIfSaved = source.dataset.length > settings.autoIndexLimit;
      await engine.index(source.dataset, { save: isOnDisk(source), onlyIfSaved, signal });
    } catch (error) {
      if (!signal.aborted && !source.failure) channel.connection.console.error(messageOf(error));
    }
  }

  for (const event of ['opened', 'saved', 'roomMade'] as const)
    sources.on(event, (source) => void indexUnasked(source));

  channel.onRequest('fastaFind/buildIndex', async ({ uri }, request) => {
    if (!sources.get(uri)) throw new UsageError('Only an open file can be indexed. Open it first.');
    return sources.use(uri, request, async (source, either) => {
      const signal = signalFor(source);
      either.addEventListener('abort', () => cancel(source));
      try {
        await engine.index(source.dataset, { save: isOnDisk(source), signal });
      } catch (error) {
        if (either.aborted || !signal.aborted) throw error;
      }
      return source.status;
    });
  });

  channel.onRequest('fastaFind/cancelIndex', async ({ uri }) => {
    const source = sources.get(uri);
    if (source) cancel(source);
    return null;
  });

  channel.onRequest('fastaFind/clearSavedIndexes', () => engine.clearSavedIndexes());
}
