import { type Region, regionLetters } from './circle';
import { oneWord, plainText } from './escape';
import { eachRow, type FormatOptions, type HitWriter } from './format';

const LINE = /.{1,60}/g;

/** An entry named `record:start-end(strand)`, one-based and inclusive, and described by `key=value` words. */
export function fastaEntry(
  { recordName, start, end, strand }: Region & { recordName: string },
  facts: Record<string, string | number | undefined>,
  letters: string,
): string {
  const words = Object.entries(facts).map(([key, value]) =>
    value === undefined ? '' : ` ${key}=${oneWord(`${value}`)}`,
  );
  return `>${plainText(`${recordName}:${start + 1}-${end}(${strand})${words.join('')}`)}\n${letters.replace(LINE, '$&\n')}`;
}

/** Each hit in upper case between flanks in lower case, in the pattern's orientation. */
export function fastaWriter({ flank = 0, circular }: FormatOptions): HitWriter {
  return {
    header: '',
    needsSequences: flank > 0,
    rows: eachRow((hit, { name, sequences }) => {
      const facts = { pattern: hit.patternName, errors: hit.errors, pam: hit.pam, file: name };
      if (!sequences || flank === 0) return fastaEntry(hit, facts, hit.matched);
      const { length } = sequences.record(hit.record);
      const before = Math.min(flank, circular ? length : hit.start);
      const after = Math.min(flank, circular ? length : length - hit.end);
      const flanks = [
        { ...hit, start: hit.start - before, end: hit.start },
        { ...hit, start: hit.end, end: hit.end + after },
      ].map((region) => regionLetters(sequences, region).toLowerCase());
      return fastaEntry(hit, facts, (hit.strand === '+' ? flanks : flanks.reverse()).join(hit.matched));
    }),
  };
}
