/** The `fasta-find` call that is equivalent to a query. It does no I/O, so the editor's client may import it. */
import type { HitFormat, MemFormat, ProductFormat } from '../formats/names';
import type { ColumnChoice } from '../lists/entry';
import type { MemOptions } from '../search/mems/mem';
import type { SearchOptions } from '../search/query';
import type { Alphabet } from '../sequence/alphabet';
import type { AmpliconOptions } from './amplicons';

export type Shell = 'posix' | 'powershell';

interface Call extends ColumnChoice {
  files: string[];
  /** Paths of lists. */
  lists?: string[];
  alphabet?: Alphabet;
  output?: string;
}

export interface SearchCall extends Call {
  patterns?: string[];
  options: SearchOptions;
  format?: HitFormat;
  flank?: number;
}

export interface AmpliconsCall extends Call {
  pair?: { forward: string; reverse: string };
  options: AmpliconOptions;
  format?: ProductFormat;
}

export interface MemsCall {
  reference: string;
  query: string;
  options: MemOptions;
  format?: MemFormat;
}

type Flag = [name: string, value: string | number | boolean | undefined, unless?: string | number];

export function searchCommandLine(call: SearchCall, shell: Shell): string {
  const { strand, report, pam, pamSide } = call.options;
  const patterns = (call.patterns ?? []).map((pattern): Flag => ['-p', onOneLine(pattern)]);
  const flags: Flag[] = [
    ['--strand', strand, 'both'],
    ['--report', report, 'sites'],
    ['--pam', pam || undefined],
    ['--pam-side', pam ? pamSide : undefined, 3],
    ['--flank', call.flank, 0],
  ];
  return commandLine('search', patterns, flags, call, shell);
}

export function ampliconsCommandLine(call: AmpliconsCall, shell: Shell): string {
  const { maxLength, singlePrimer, exact3Prime } = call.options;
  const primers: Flag[] = [
    ['-F', call.pair && onOneLine(call.pair.forward)],
    ['-R', call.pair && onOneLine(call.pair.reverse)],
  ];
  const flags: Flag[] = [
    ['--max-length', maxLength],
    ['--single-primer', singlePrimer],
    ['--exact-3prime', exact3Prime, 0],
    ['--forward-column', call.forwardColumn],
    ['--reverse-column', call.reverseColumn],
  ];
  return commandLine('amplicons', primers, flags, call, shell);
}

export function memsCommandLine({ reference, query, options, format }: MemsCall, shell: Shell): string {
  const flags: Flag[] = [
    ['-l', options.minLength],
    ['--unique', options.unique],
    ['--skip-diagonal', options.skipDiagonal],
    ['--format', format],
  ];
  return spell('mems', flags, [reference, query], shell);
}

/** A leading FASTA header needs its line break, and means nothing to the search. */
function onOneLine(pattern: string): string {
  return pattern
    .replace(/^\s*>[^\r\n]*[\r\n]/, '')
    .replace(/\s+/g, ' ')
    .trim();
}

function commandLine(
  command: string,
  queries: Flag[],
  own: Flag[],
  call: SearchCall | AmpliconsCall,
  shell: Shell,
): string {
  const { k, metric, method, circular } = call.options;
  const flags: Flag[] = [
    ...queries,
    ...(call.lists ?? []).map((path): Flag => ['-f', asPath(path)]),
    ['-k', k],
    ['--metric', metric, 'edit'],
    ['--method', method, 'auto'],
    ['--circular', circular],
    ...own,
    ['--sequence-column', call.sequenceColumn],
    ['--name-column', call.nameColumn],
    ['--alphabet', call.alphabet],
    ['--format', call.format],
    ['-o', call.output && asPath(call.output)],
  ];
  return spell(command, flags, call.files, shell);
}

function spell(command: string, flags: Flag[], files: string[], shell: Shell): string {
  const words = flags.flatMap(([name, value, unless]) => {
    if (value === undefined || value === false || value === unless) return [];
    return value === true ? [name] : [name, quote(String(value), shell)];
  });
  return ['fasta-find', command, ...words, ...files.map((path) => quote(asPath(path), shell))].join(' ');
}

/** A name that starts with a dash would be taken for an option. */
function asPath(path: string): string {
  return /^-./.test(path) ? `./${path}` : path;
}

function quote(word: string, shell: Shell): string {
  if (shell === 'posix') return /^[\w./+:,@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  // PowerShell ends a string at curly quotes too, and reads a word such as 1kb or 0x10 as a number.
  return /^([A-Za-z][\w./-]*|[1-9]\d{0,8}|0)$/.test(word) ? word : `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}
