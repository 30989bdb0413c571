/** Results go to standard output, and everything else to standard error. */
import { isatty } from 'node:tty';
import { explainSystemFault } from '../errors';
import { plainText } from '../formats/escape';
import type { Sink } from '../jobs/output';
import type { JobControl } from '../jobs/targets';
import type { ProgressBar } from './progress-bar';

const [STDOUT, STDERR] = [1, 2];

const isCapable = (descriptor: number): boolean => isatty(descriptor) && process.env.TERM !== 'dumb';

/** A fault of standard output reaches its writer through the callback, and one of standard error has nowhere to go. */
function withoutErrorEvents(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.listeners('error').includes(ignore) ? stream : stream.on('error', ignore);
}

function ignore(): void {}

export class Terminal {
  /** Whether standard output takes colour. */
  readonly colour = isCapable(STDOUT) && !process.env.NO_COLOR;
  /** Shows a job's progress and warnings. */
  readonly control: JobControl;
  private readonly stopper = new AbortController();

  private constructor(private readonly bar?: ProgressBar) {
    this.control = {
      signal: this.stopper.signal,
      onProgress: bar && ((progress) => bar.show(progress)),
      onWarning: (file, { line, message }) => this.say(`${file}:${line + 1}: warning: ${message}`),
    };
  }

  static async open(): Promise<Terminal> {
    return new Terminal(isCapable(STDERR) ? new (await import('./progress-bar')).ProgressBar() : undefined);
  }

  readonly write: Sink = (text) => {
    if (this.bar && isatty(STDOUT)) this.bar.hide();
    return new Promise((resolve, reject) =>
      withoutErrorEvents(process.stdout).write(text, (error) =>
        error ? reject(explainSystemFault(error, 'standard output')) : resolve(),
      ),
    );
  };

  /** One line on standard error. */
  say(message: string): void {
    this.bar?.hide();
    withoutErrorEvents(process.stderr).write(`${plainText(message)}\n`);
  }

  /** Lets jobs remove their unfinished files before a signal ends the process. */
  cleanUpOnSignals(): void {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.once(signal, () => {
        this.close();
        this.stopper.abort();
        process.kill(process.pid, signal);
      });
    }
  }

  close(): void {
    this.bar?.hide();
  }
}
