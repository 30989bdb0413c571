/**
 * Runs short tasks on several threads, in the order given. Unless it must stay free, the calling thread is one of them:
 * it starts at once, and small jobs are done before a worker would have started.
 */
import { type Envelope, perform, type TaskInput, type TaskName, type TaskOutput } from './tasks';
import { Workers } from './workers';

export interface PoolOptions {
  threads: number;
  keepThreadFree: boolean;
  onNotice(message: string): void;
}

interface Job {
  envelope: Envelope;
  signal: AbortSignal;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** Starting a worker takes about twice this long. */
const WORK_WORTH_WORKERS_MS = 20;

export class Pool {
  private readonly queue: Job[] = [];
  private readonly workers: Workers;
  private readonly workerCount: number;
  /** A worker keeps tasks in hand for the time that the calling thread is busy with its own. */
  private readonly tasksPerWorker: number;
  private freePlaces = 0;
  private started = false;
  private ownWorkMs = 0;
  private ownTurnIsDue = false;

  constructor(private readonly options: PoolOptions) {
    const { threads, keepThreadFree, onNotice } = options;
    this.workerCount = keepThreadFree ? threads : threads - 1;
    this.tasksPerWorker = keepThreadFree ? 2 : 3;
    const { workerCount: count, tasksPerWorker } = this;
    this.workers = new Workers({ count, tasksPerWorker, background: false, longLived: keepThreadFree, onNotice });
  }

  get threads(): number {
    return this.options.threads;
  }

  /** How many tasks keep every thread busy while their results are taken in order. */
  get tasksAhead(): number {
    return this.threads === 1 ? 1 : 4 * this.threads;
  }

  /** Starts the workers ahead of a job that will need them. */
  warmUp(): void {
    if (this.started) return;
    this.started = true;
    for (let worker = 0; worker < this.workerCount; worker++) {
      const admit = (): void => {
        this.freePlaces += this.tasksPerWorker;
        this.dispatch();
      };
      // If workers cannot start, the tasks that are sent to them fail with the reason.
      void this.workers.run({ name: 'ping', input: undefined }).then(admit, admit);
    }
  }

  /** A task that has not started when `signal` aborts never does. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, signal: AbortSignal): Promise<TaskOutput<Name>> {
    return new Promise((resolve, reject) => {
      this.queue.push({ envelope: { name, input }, signal, resolve: resolve as Job['resolve'], reject });
      this.dispatch();
    });
  }

  close(): Promise<void> {
    return this.workers.close();
  }

  private nextJob(): Job | undefined {
    while (this.queue[0]?.signal.aborted) {
      const { reject, signal } = this.queue.shift()!;
      reject(signal.reason);
    }
    return this.queue.shift();
  }

  private dispatch(): void {
    if (this.options.keepThreadFree || this.ownWorkMs > WORK_WORTH_WORKERS_MS) this.warmUp();
    for (let job; this.freePlaces > 0 && (job = this.nextJob());) {
      this.freePlaces--;
      const freePlace = (): void => {
        this.freePlaces++;
        this.dispatch();
      };
      void this.workers.run(job.envelope).then(job.resolve, job.reject).finally(freePlace);
    }
    if (this.options.keepThreadFree || this.ownTurnIsDue || this.queue.length === 0) return;
    this.ownTurnIsDue = true;
    setImmediate(() => this.takeOwnTurn());
  }

  private takeOwnTurn(): void {
    this.ownTurnIsDue = false;
    const job = this.nextJob();
    if (!job) return;
    const started = performance.now();
    try {
      job.resolve(perform(job.envelope));
    } catch (error) {
      job.reject(error);
    }
    this.ownWorkMs += performance.now() - started;
    this.dispatch();
  }
}
