import { setPriority } from 'node:os';
import { workerData } from 'node:worker_threads';
import { collectGarbageSoon } from './collect-garbage';
import { type Envelope, perform } from './tasks';

export interface WorkerSettings {
  background: boolean;
  longLived: boolean;
}

const settings = workerData as WorkerSettings;

// On Linux a priority belongs to the thread. Elsewhere it would slow the whole process.
if (settings.background && process.platform === 'linux') setPriority(19);

/** JSON crosses threads several times faster than many small objects do. */
export default function work(envelope: Envelope): string | undefined {
  try {
    return JSON.stringify(perform(envelope));
  } finally {
    if (settings.longLived) collectGarbageSoon();
  }
}
