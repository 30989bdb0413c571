/** The sentence above the tree. */
import { fastaDocument, fastaTabs, fileName } from '../files/names';
import { abbreviate, commas, duration, percent, plural } from '../shared/format';
import type { Results } from './results';

export function summarize(results: Results): string | undefined {
  const { query, phase, files, total, kept } = results;
  if (!query) return undefined;
  if (phase.kind === 'searching') {
    const { filesDone, fileCount, fraction } = phase;
    if (fileCount > 1)
      return `Searching file ${commas(filesDone + 1)} of ${commas(fileCount)}… ${plural(total, 'hit')}`;
    return fraction ? `Searching… ${percent(fraction)}` : 'Searching…';
  }
  const searched = files.filter(({ summary }) => !summary.error);
  const failed = files.length - searched.length;
  const sentences = [
    phase.kind === 'stopped' ? phase.reason : '',
    total ? found(results) : searched.length ? notFound(results) : '',
    kept < total ? `Showing the ${commas(kept)} with fewest errors (setting fastaFind.maxHits).` : '',
    hasHiddenEdits(results) ? 'Unsaved edits in a file over 50 MiB are not searched. Save the file.' : '',
    failed && files.length > 1 ? `${plural(failed, 'file')} could not be searched.` : '',
    failed && files.length === 1 ? files[0].summary.error : '',
  ];
  return sentences.filter(Boolean).join(' ') || 'No FASTA file was found to search. Check the scope and its patterns.';
}

function hasHiddenEdits(results: Results): boolean {
  return fastaTabs().some(({ uri, tab }) => tab.isDirty && results.file(uri) && !fastaDocument(uri));
}

function found({ files, total }: Results): string {
  const time = duration(files.reduce((sum, { summary }) => sum + summary.milliseconds, 0));
  const withHits = files.filter(({ summary }) => summary.total).length;
  const where = files.length > 1 ? `${commas(withHits)} of ${plural(files.length, 'file')}` : fileName(files[0].uri);
  return `${plural(total, 'hit')} in ${where} (${time}).`;
}

function notFound({ query, files }: Results): string {
  const searched = files.filter(({ summary }) => !summary.error);
  const { reports } = searched[0].summary;
  const { metric, strand } = query!.options;
  const what = reports.length === 1 ? abbreviate(reports[0].name, 40) : plural(reports.length, 'pattern');
  const k = Math.max(...reports.map((report) => report.k));
  const errors = metric === 'hamming' ? plural(k, 'mismatch', 'mismatches') : plural(k, 'error');
  const side = strand === 'forward' || strand === 'reverse' ? ` on the ${strand} strand` : '';
  const where = searched.length > 1 ? plural(searched.length, 'file') : fileName(searched[0].uri);
  return `No hits for ${what} with ${k ? `up to ${errors}` : 'no errors'}${side} in ${where}.`;
}

/** The k to offer when a finished search found nothing, if the patterns are long enough for it. */
export function nextK({ phase, files, total }: Results): number | undefined {
  const reports = files.find(({ summary }) => !summary.error)?.summary.reports;
  if (phase.kind !== 'done' || total || !reports?.length) return undefined;
  const k = Math.max(...reports.map((report) => report.k)) + 1;
  return reports.every(({ sequence }) => k < sequence.length) ? k : undefined;
}
