import { CommanderError } from 'commander';
import { messageOf, UsageError, UserError } from '../errors';
import { plainText } from '../formats/escape';

const STATUS = { done: 0, fault: 1, usage: 2 };

function describe(error: unknown): string {
  if (error instanceof UserError) return error.message;
  if (error instanceof RangeError && /allocat|memory/i.test(error.message))
    return `memory ran out (${error.message}). Allow the command more, or lower --threads and --memory.`;
  return `unexpected fault: ${messageOf(error)}`;
}

/** Ends the process for an error, with a message and the right status. */
export function exitWith(error: unknown): void {
  if (error instanceof CommanderError) {
    // It has said what there is to say, and its help may still be on the way out.
    process.exitCode = error.exitCode === 0 ? STATUS.done : STATUS.usage;
    return;
  }
  // The reader has what it wanted, as `head` does.
  const { code, cause } = (error ?? {}) as NodeJS.ErrnoException;
  if ([code, (cause as NodeJS.ErrnoException | undefined)?.code].includes('EPIPE')) process.exit(STATUS.done);

  // An input that is still open would keep the process alive.
  const exit = (): never => process.exit(error instanceof UsageError ? STATUS.usage : STATUS.fault);
  process.stderr.write(`fasta-find: error: ${plainText(describe(error))}\n`, exit);
}
