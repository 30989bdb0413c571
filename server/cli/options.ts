/** Options that several commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { FileTarget } from '../engine/engine';
import { UsageError } from '../errors';
import { STANDARD_INPUT } from '../fasta/byte-source';
import { formatOfPath } from '../formats/names';
import { MAX_ERRORS } from '../limits';
import { METHODS, METRICS } from '../search/query';
import { type Alphabet, ALPHABETS } from '../sequence/alphabet';

export interface EngineFlags {
  threads?: number;
  memory?: number;
  cacheLimit?: number;
}

export interface InputFlags {
  alphabet?: Alphabet;
}

export interface OutputFlags<Format> {
  format?: Format;
  output?: string;
}

const MAX_THREADS = 1024;

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${most < Infinity ? ` to ${most}` : ' up'}.`);
  };
}

/** A unit is required: a bare 8 is more likely to mean gigabytes than bytes. */
export function byteSize(text: string): number {
  const [, amount, unit, binary] = /^(\d+(?:\.\d+)?) ?([kmgt])(i)?b?$/i.exec(text) ?? [];
  if (!amount) throw new InvalidArgumentError('Give a size with its unit, such as 500M or 8G.');
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** ('kmgt'.indexOf(unit.toLowerCase()) + 1));
}

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function addMatchingOptions(command: Command): Command {
  return command
    .optionsGroup('What counts as a match:')
    .option(
      '-k, --max-errors <n>',
      'the most errors (default: one per ten letters, at most 3)',
      wholeNumber(0, MAX_ERRORS),
    )
    .addOption(choice('--metric <metric>', 'hamming allows mismatches only', METRICS).default('edit'))
    .option('--circular', 'the records are circles: match across the origin');
}

export function addColumnOptions(command: Command): Command {
  return command
    .option('--sequence-column <column>', "a table's column of sequences, by heading or number")
    .option('--name-column <column>', "a table's column of names, by heading or number");
}

export function addOutputOptions(command: Command, formats: readonly string[]): Command {
  return command
    .optionsGroup('Output:')
    .addOption(choice('--format <format>', 'tsv, unless the name after -o says otherwise', formats))
    .option('-o, --output <file>', 'write to this file, whole or not at all; .gz compresses');
}

export function alphabetOption(): Option {
  return choice('--alphabet <alphabet>', "overrides what the files' letters suggest", ALPHABETS);
}

export function methodOption(): Option {
  return choice('--method <method>', 'changes the time taken, never the result', ['auto', ...METHODS]).default('auto');
}

export function addEngineOptions(command: Command): Command {
  return command
    .optionsGroup('Speed and memory:')
    .option('--threads <n>', 'default: all cores', wholeNumber(1, MAX_THREADS))
    .option('--memory <size>', 'for sequences and indexes, such as 8G (default: 60% of memory)', byteSize)
    .option('--cache-limit <size>', 'for all saved indexes together (default: 20GiB)', byteSize);
}

/** `lists` are the paths of the command's other inputs. */
export function targetsOf(paths: string[], { alphabet }: InputFlags, lists: (string | undefined)[] = []): FileTarget[] {
  if ([...paths, ...lists].filter((path) => path === STANDARD_INPUT).length > 1)
    throw new UsageError('Standard input ("-") can be read only once. Give the other inputs as files.');
  return paths.map((path) => ({ path, alphabet }));
}

/** The format, and the file if it is not standard output. */
export function outputOf<Format extends string>(
  { format, output }: OutputFlags<Format>,
  formats: readonly Format[],
): { format: Format; path?: string } {
  if (output === '') throw new UsageError('The name after -o is empty. Give a file name.');
  const path = output === '-' ? undefined : output;
  const wanted = format ?? (path && formatOfPath(path)) ?? formats[0];
  if (!formats.includes(wanted as Format))
    throw new UsageError(`This command does not write ${wanted}. Choose one of ${formats.join(', ')} with --format.`);
  return { format: wanted as Format, path };
}
