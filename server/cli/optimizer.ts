/**
 * In a batch, every thread optimizes the same functions for itself, on cores that the search needs: a third of the
 * processor time of a one-second run. Less inlining cuts that. Flags slow the start of threads, so only lists get them.
 *
 * Import this first: V8 aborts if the limits change while it is compiling a function.
 */
import { setFlagsFromString } from 'node:v8';

if (process.argv.some((word) => /^(-f|--pattern-file(=.*)?)$/.test(word))) {
  setFlagsFromString(
    '--max-inlined-bytecode-size=60 --max-inlined-bytecode-size-cumulative=120 --no-turbo-loop-peeling',
  );
}
