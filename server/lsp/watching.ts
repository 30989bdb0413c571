/** Notices changes on disk. It polls, because network file systems, where genomes often live, send no events. */
import type { FileRevision } from '../protocol';
import type { Channel } from './channel';
import { diskRevision } from './source';
import type { Sources } from './sources';

const POLL_INTERVAL = 500;
const FILES_PER_POLL = 200;

export function serveWatching(channel: Channel, sources: Sources): void {
  let queue: FileRevision[] = [];
  channel.onNotification('fastaFind/holdFiles', ({ uris }) => sources.hold(uris));
  channel.onNotification('fastaFind/watchFiles', ({ files }) => (queue = files));

  setInterval(() => {
    sources.refreshHeld();
    for (const file of queue.splice(0, FILES_PER_POLL)) {
      if (diskRevision(file.uri) === file.revision) queue.push(file);
      else channel.notify('fastaFind/fileChanged', { uri: file.uri });
    }
  }, POLL_INTERVAL).unref();
}
