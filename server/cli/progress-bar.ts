import { basename } from 'node:path';
import { SingleBar } from 'cli-progress';
import { displayName } from '../fasta/byte-source';
import { plainText } from '../formats/escape';
import type { JobProgress } from '../jobs/targets';

/** Work that ends sooner, or that keeps printing, needs no bar. */
const QUIET_MS = 250;
const STEPS = 1000;
const VERBS = { reading: 'Reading', indexing: 'Indexing', searching: 'Searching' };

/** One line on the terminal, which makes way for anything else that is printed. */
export class ProgressBar {
  private readonly bar = new SingleBar({
    format: '{bar} {percentage}%  {task}',
    barsize: 24,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    // Otherwise it switches the terminal's wrapping off, and a kill would leave it so.
    linewrap: true,
    stream: process.stderr,
  });
  private shown = false;
  private hiddenAt = performance.now();

  show({ stage, file, fraction }: JobProgress): void {
    if (!this.shown && performance.now() - this.hiddenAt < QUIET_MS) return;
    const payload = { task: `${VERBS[stage]} ${plainText(basename(displayName(file)))}` };
    if (this.shown) this.bar.update(fraction * STEPS, payload);
    else this.bar.start(STEPS, fraction * STEPS, payload);
    this.shown = true;
  }

  hide(): void {
    if (this.shown) this.bar.stop();
    this.shown = false;
    this.hiddenAt = performance.now();
  }
}
