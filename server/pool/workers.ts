import { join } from 'node:path';
import type { Piscina } from 'piscina';
import { DIST_FOLDER } from '../dist-folder';
import { FileError, messageOf } from '../errors';
import type { Envelope, TaskName, TaskOutput } from './tasks';
import type { WorkerSettings } from './worker';

export interface WorkersOptions extends WorkerSettings {
  count: number;
  tasksPerWorker: number;
  onNotice(message: string): void;
}

/** Piscina's threads, started on first use. A task whose worker dies runs once more, on the worker that replaces it. */
export class Workers {
  private piscina: Promise<Piscina> | undefined;
  private closed = false;
  private toldOfDeath = false;

  constructor(private readonly options: WorkersOptions) {}

  async run<Name extends TaskName>(envelope: Envelope<Name>): Promise<TaskOutput<Name>> {
    for (let attempt = 1; ; attempt++) {
      const piscina = await (this.piscina ??= this.start());
      try {
        const json = (await piscina.run(envelope)) as string | undefined;
        return (json && JSON.parse(json)) as TaskOutput<Name>;
      } catch (error) {
        if (this.closed || !isDeath(error)) throw error;
        if (attempt === 2) {
          throw new FileError(`A worker thread stopped twice (${messageOf(error)}). Free some memory, and try again.`);
        }
        if (!this.toldOfDeath)
          this.options.onNotice('A worker thread stopped. It was restarted, and its work was done again.');
        this.toldOfDeath = true;
      }
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await (await this.piscina)?.destroy();
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const { count, tasksPerWorker, background, longLived } = this.options;
    // Node pipes each worker's output to the process's, and would take that many listeners for a leak.
    for (const stream of [process.stdout, process.stderr]) stream.setMaxListeners(0);
    const piscina = new Piscina({
      filename: join(DIST_FOLDER, 'engine-worker.js'),
      minThreads: count,
      maxThreads: count,
      concurrentTasksPerWorker: tasksPerWorker,
      // A worker that blocks while it waits would never run its timers.
      atomics: 'disabled',
      recordTiming: false,
      // The default reserves more addresses than a cluster's limit on them may allow.
      resourceLimits: { codeRangeSizeMb: 32 },
      execArgv: [],
      env: { ...process.env, NODE_OPTIONS: '' },
      workerData: { background, longLived },
    });
    // A worker that dies between tasks is replaced, and nothing is lost.
    piscina.on('error', () => undefined);
    // One that dies while it starts is not, and tasks would wait for it for ever. Ending the pool fails them.
    piscina.on('workerDestroy', () =>
      setImmediate(async () => {
        if (this.closed || piscina.threads.length > 0 || (await this.piscina) !== piscina) return;
        this.piscina = undefined;
        await piscina.destroy();
      }),
    );
    return piscina;
  }
}

function isDeath(error: unknown): boolean {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ERR_WORKER_OUT_OF_MEMORY' || /worker exited|Terminating worker/i.test(message);
}
