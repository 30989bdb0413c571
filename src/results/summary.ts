/** The sentence above the tree. */
import { DEFAULT_MIN_LENGTH } from '../../server/search/mems/mem';
import type { Tally } from '../../server/protocol';
import { fastaDocument, fastaTabs, fileName, withoutFolder } from '../files/names';
import { counted, type HitQuestion, isList, type Query } from '../search/query';
import { abbreviate, commas, duration, errorLevels, percent, plural } from '../shared/format';
import type { FileSummary } from './file-results';
import type { Results } from './results';

export function summarize(results: Results): string | undefined {
  const { query, phase, files, total, kept } = results;
  if (!query) return undefined;
  if (phase.kind === 'searching') {
    const { filesDone, fileCount, fraction } = phase;
    if (fileCount > 1)
      return `Searching file ${commas(filesDone + 1)} of ${commas(fileCount)}… ${counted(total, query)}`;
    return fraction ? `Searching… ${percent(fraction)}` : 'Searching…';
  }
  const searched = files.filter(({ summary }) => !summary.error);
  const failed = files.length - searched.length;
  const sentences = [
    phase.kind === 'stopped' ? phase.reason : '',
    total ? found(results, query) : searched.length ? notFound(results, query) : '',
    total ? breakdown(results, query) : '',
    kept < total
      ? `Showing the ${commas(kept)} ${query.kind === 'matches' ? 'longest' : 'with fewest errors'} (setting fastaFind.maxHits).`
      : '',
    hasHiddenEdits(results) ? 'Unsaved edits in a file over 50 MiB are not searched. Save the file.' : '',
    failed && files.length > 1 ? `${plural(failed, 'file')} could not be searched.` : '',
    failed && files.length === 1 ? withoutFolder(files[0].summary.error!, files[0].uri) : '',
  ];
  return sentences.filter(Boolean).join(' ') || 'No FASTA file was found to search. Check the scope and its patterns.';
}

function hasHiddenEdits(results: Results): boolean {
  return fastaTabs().some(({ uri, tab }) => tab.isDirty && results.file(uri) && !fastaDocument(uri));
}

/** Each pattern's or pair's counts, over all files. */
export function talliesOf({ files }: Results): Tally[] {
  const searched = files.map(({ summary }) => summary.tallies).filter((tallies) => tallies.length);
  return (searched[0] ?? []).map(({ name }, group) => ({
    name,
    byErrors: addUp(searched.map((tallies) => tallies[group])),
  }));
}

function addUp(tallies: Tally[]): number[] {
  const sums: number[] = [];
  for (const { byErrors } of tallies) byErrors.forEach((count, errors) => (sums[errors] = (sums[errors] ?? 0) + count));
  return sums;
}

export const describeLevels = (byErrors: number[]): string =>
  errorLevels(byErrors)
    .map(({ text }) => text)
    .join(', ');

function whereOne(query: Query, uri: string): string {
  if (query.kind !== 'matches') return `in ${fileName(uri)}`;
  return query.queryUri === uri
    ? `within ${fileName(uri)}`
    : `between ${fileName(uri)} and ${fileName(query.queryUri)}`;
}

function found({ files, total }: Results, query: Query): string {
  const time = duration(files.reduce((sum, { summary }) => sum + summary.milliseconds, 0));
  const withHits = files.filter(({ summary }) => summary.total).length;
  const where =
    files.length > 1 ? `in ${commas(withHits)} of ${plural(files.length, 'file')}` : whereOne(query, files[0].uri);
  return `${counted(total, query)} ${where} (${time}).`;
}

function breakdown(results: Results, query: Query): string {
  const tallies = talliesOf(results);
  const missing = isList(query) ? tallies.filter(({ byErrors }) => !byErrors.some(Boolean)).length : 0;
  const entries = plural(tallies.length, query.kind === 'hits' ? 'pattern' : 'pair');
  const sentences = [
    query.kind === 'hits' && query.options.pam && `${describeLevels(addUp(tallies))}.`,
    missing && `${commas(missing)} of ${entries} found nothing.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

function notFound({ files }: Results, query: Query): string {
  const searched = files.filter(({ summary }) => !summary.error);
  const where = searched.length > 1 ? `in ${plural(searched.length, 'file')}` : whereOne(query, searched[0].uri);
  switch (query.kind) {
    case 'hits':
      return `No hits for ${describeSearch(query, searched[0].summary)} ${where}.`;
    case 'products':
      return `No products ${where}. Both primers must be written 5′ to 3′. Try more errors, or a longer product.`;
    case 'matches':
      return `No matches of ${commas(query.options.minLength ?? DEFAULT_MIN_LENGTH)} bp or more ${where}.`;
  }
}

const largestK = ({ reports }: FileSummary): number => reports.reduce((most, { k }) => Math.max(most, k), 0);

function describeSearch({ options: { metric, strand, pam } }: HitQuestion, summary: FileSummary): string {
  const { reports } = summary;
  const what = reports.length === 1 ? abbreviate(reports[0].name, 40) : plural(reports.length, 'pattern');
  const k = largestK(summary);
  const errors = metric === 'hamming' ? plural(k, 'mismatch', 'mismatches') : plural(k, 'error');
  const side = strand === 'forward' || strand === 'reverse' ? ` on the ${strand} strand` : '';
  return `${what}${pam ? ` beside ${pam}` : ''} with ${k ? `up to ${errors}` : 'no errors'}${side}`;
}

/** The k to offer when a finished search found nothing, if the patterns are long enough for it. */
export function nextK({ phase, files, total }: Results): number | undefined {
  const summary = files.find(({ summary }) => !summary.error && summary.recordCount !== 0)?.summary;
  if (phase.kind !== 'done' || total || !summary?.reports.length) return undefined;
  const k = largestK(summary) + 1;
  return summary.reports.every(({ sequence }) => k < sequence.length) ? k : undefined;
}
