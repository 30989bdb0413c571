/** From what the user asked to what the methods and the verifier need. */
import { checkAt, UsageError } from '../errors';
import { MAX_ERRORS } from '../limits';
import { type Alphabet, complementCode, encode } from '../sequence/alphabet';
import { cleanPattern, defaultMaxErrors, type TypedPattern } from '../sequence/pattern';
import type { Method, Metric, ReportMode, SearchOptions, Strand } from './query';

const MAX_PAM_LENGTH = 64;

export interface Pattern {
  index: number;
  name: string;
  sequence: string;
  k: number;
}

export interface Pam {
  codes: Uint8Array;
  /** On the record as written. */
  onRight: boolean;
}

export interface StrandQuery {
  strand: Strand;
  /** The pattern as it would stand on the record. */
  codes: Uint8Array;
  /** What the methods look for: the pattern, with its PAM if it has one. */
  probe: Uint8Array;
  pam?: Pam;
}

export interface Query {
  alphabet: Alphabet;
  k: number;
  metric: Metric;
  report: ReportMode;
  method: Method | 'auto';
  circular: boolean;
  strands: StrandQuery[];
}

/** The options with their PAM cleaned. @throws UsageError if they make no sense for this alphabet. */
export function checkOptions(options: SearchOptions, alphabet: Alphabet): SearchOptions {
  const { k, pam, strand } = options;
  if (k !== undefined && !(Number.isInteger(k) && k >= 0 && k <= MAX_ERRORS)) {
    throw new UsageError(
      `k is ${k}. It must be a whole number from 0 to ${MAX_ERRORS}, and less than the pattern's length.`,
    );
  }
  if (alphabet === 'protein' && (pam || strand === 'reverse')) {
    const fault = `The file holds proteins, which have no ${pam ? 'PAMs' : 'reverse strand'}. Drop that option`;
    throw new UsageError(`${fault}, or set the alphabet to dna.`, { inEditor: `${fault}.` });
  }
  if (!pam) return { ...options, pam: undefined };
  const letters = checkAt('PAM', () => cleanPattern(pam, 'dna'));
  if (letters.length > MAX_PAM_LENGTH) throw new UsageError(`A PAM may have at most ${MAX_PAM_LENGTH} letters.`);
  return { ...options, pam: letters };
}

/** @throws UsageError */
export function checkPattern(typed: TypedPattern, index: number, alphabet: Alphabet, options: SearchOptions): Pattern {
  return checkAt(typed.name, () => {
    const sequence = cleanPattern(typed.sequence, alphabet);
    const k = options.k ?? defaultMaxErrors(sequence.length);
    if (k >= sequence.length) {
      throw new UsageError(
        `k is ${k}, but must be less than the pattern's length of ${sequence.length}, or everything would match. ` +
          'Lower k, or use a longer pattern.',
      );
    }
    return { index, name: typed.name ?? sequence, sequence, k };
  });
}

function otherStrand(codes: Uint8Array): Uint8Array {
  const result = new Uint8Array(codes.length);
  for (let at = 0; at < codes.length; at++) result[codes.length - 1 - at] = complementCode(codes[at]);
  return result;
}

export function prepareQuery(
  { sequence, k }: Pick<Pattern, 'sequence' | 'k'>,
  alphabet: Alphabet,
  options: SearchOptions,
): Query {
  const { metric = 'edit', report = 'sites', method = 'auto', circular = false, strand = 'both' } = options;
  const codes = encode(sequence, alphabet);
  const plus: StrandQuery = { strand: '+', codes, probe: codes };
  if (options.pam) {
    plus.pam = { codes: encode(options.pam, alphabet), onRight: options.pamSide !== 5 };
    plus.probe = encode(plus.pam.onRight ? sequence + options.pam : options.pam + sequence, alphabet);
  }
  const strands = strand === 'reverse' ? [] : [plus];
  if (alphabet === 'dna' && strand !== 'forward') {
    const reversed = otherStrand(codes);
    const pam = plus.pam && { codes: otherStrand(plus.pam.codes), onRight: !plus.pam.onRight };
    // With a PAM the strands look on different sides, so even a palindrome has different hits on each.
    const repeatsPlus = strand === 'both' && !pam && reversed.every((code, at) => code === codes[at]);
    if (!repeatsPlus)
      strands.push({ strand: '-', codes: reversed, probe: pam ? otherStrand(plus.probe) : reversed, pam });
  }
  return { alphabet, k, metric, report, method, circular, strands };
}

/** Otherwise every anchor is a hit. */
export function followsSiteRule({ report, metric, strands }: Query): boolean {
  return report === 'sites' && metric === 'edit' && !strands[0].pam;
}

/** How far from a position that it owns a search may have to read. */
export function contextOf({ sequence, k }: Pattern, options: SearchOptions): number {
  return 2 * (sequence.length + (options.pam?.length ?? 0) + 2 * k);
}
