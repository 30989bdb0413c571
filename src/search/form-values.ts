/** Between the fields of the search form and the questions that they stand for. */
import type { AmpliconOptions } from '../../server/jobs/amplicons';
import type { ListSource } from '../../server/protocol';
import type { SearchOptions } from '../../server/search/query';
import type { Alphabet } from '../../server/sequence/alphabet';
import type { FormValues } from '../shared/messages';
import { tableOf } from './lists';
import { type HitQuestion, isList, type ProductQuestion } from './query';

function commonOptions({ k, mismatchesOnly, circular }: FormValues): Pick<SearchOptions, 'k' | 'metric' | 'circular'> {
  return { k, metric: mismatchesOnly ? 'hamming' : 'edit', circular };
}

/** The fields that the form hides for proteins do not count for them. */
export function searchOptions(values: FormValues, alphabet: Alphabet = 'dna'): SearchOptions {
  const { strand, pam, pamSide } = values;
  if (alphabet === 'protein') return { ...commonOptions(values), circular: false };
  return { ...commonOptions(values), strand, ...(pam.trim() && { pam: pam.trim().toUpperCase(), pamSide }) };
}

export function productOptions(values: FormValues): AmpliconOptions {
  const { maxLength, exact3Prime, singlePrimer } = values;
  return { ...commonOptions(values), maxLength, exact3Prime, singlePrimer };
}

export function patternList({ list, listFile, column }: FormValues): ListSource {
  return {
    ...(listFile ? { uri: listFile } : { text: list }),
    columns: { sequenceColumn: column.trim() || undefined },
  };
}

/** Several lines or cells in the forward primer's field, and nothing in the other, are a pasted table. */
export function pairList({ forward, reverse, pairsFile, column }: FormValues): ListSource | undefined {
  const [first, second] = column.split(',').map((heading) => heading.trim() || undefined);
  const columns = second ? { forwardColumn: first, reverseColumn: second } : { sequenceColumn: first };
  if (pairsFile) return { uri: pairsFile, columns };
  return !reverse.trim() && /\S *[\t\n,;]\s*\S/.test(forward) ? { text: forward, columns } : undefined;
}

export function isBlank({ mode, pattern, list, listFile, forward, reverse, pairsFile }: FormValues): boolean {
  return !{ sequence: pattern, list: listFile + list, pcr: pairsFile + forward + reverse }[mode].trim();
}

/** The fields that show a question. */
export function valuesOf(question: HitQuestion | ProductQuestion): Partial<FormValues> {
  const { scope, list, options } = question;
  const { sequenceColumn, forwardColumn, reverseColumn } = list?.columns ?? {};
  const common = {
    ...(scope.kind !== 'file' && { include: scope.include ?? '', exclude: scope.exclude ?? '' }),
    scope: scope.kind,
    k: options.k,
    mismatchesOnly: options.metric === 'hamming',
    circular: !!options.circular,
    column: sequenceColumn ?? (forwardColumn ? `${forwardColumn}, ${reverseColumn}` : ''),
  };
  const file = list?.uri ?? '';
  const text = file ? '' : (list?.text ?? tableOf(question));
  if (question.kind === 'products') {
    const { maxLength, exact3Prime, singlePrimer = false } = question.options;
    const { forward, reverse } = isList(question) ? { forward: text, reverse: '' } : question.pairs[0];
    return { ...common, mode: 'pcr', forward, reverse, pairsFile: file, maxLength, exact3Prime, singlePrimer };
  }
  const { strand = 'both', pam = '', pamSide = 3 } = question.options;
  const patterns: Partial<FormValues> = isList(question)
    ? { mode: 'list', list: text, listFile: file }
    : { mode: 'sequence', pattern: question.patterns[0].sequence };
  return { ...common, ...patterns, strand, pam, pamSide };
}
