/** Works out what the form's values ask for, and what to say about them. */
import { checkAt } from '../../server/errors';
import type { Warning } from '../../server/protocol';
import type { SearchOptions } from '../../server/search/query';
import { encode, matches } from '../../server/sequence/alphabet';
import { cleanPattern, defaultMaxErrors } from '../../server/sequence/pattern';
import type { Server } from '../server/server';
import { maxHits } from '../settings';
import { byChance, plural, residues } from '../shared/format';
import type { FormNote, FormValues } from '../shared/messages';
import { pairList, patternList, productOptions, searchOptions } from './form-values';
import { withEditorText } from './lists';
import { previewIn } from './prompts';
import type { Question, Scope } from './query';
import type { Searcher } from './searcher';

/** Where chance cannot be worked out, fewer letters than this beyond the errors wait for Enter. */
const SHORTEST_SEARCHED_WHILE_TYPING = 10;

const USUAL_GUIDE_LENGTH = 20;

export interface Reading {
  note: FormNote;
  /** Absent while there is too little to search for. */
  question?: Question;
  /** Whether chance alone would flood the results. */
  isUnspecific?: boolean;
}

const isShort = (length: number, k = defaultMaxErrors(length)): boolean => length - k < SHORTEST_SEARCHED_WHILE_TYPING;

function listNote(count: string, warnings: Warning[]): FormNote {
  const text = [count, ...warnings.slice(0, 3).map(({ line, message }) => `Line ${line + 1}: ${message}`)].join('\n');
  return { text, isWarning: warnings.length > 0 };
}

/** A warning if the pattern may not be what was meant. */
function doubtAbout(typed: string, sequence: string, { pam, pamSide }: SearchOptions): string | undefined {
  if (pam && sequence.length >= USUAL_GUIDE_LENGTH + pam.length) {
    const end = pamSide === 5 ? sequence.slice(0, pam.length) : sequence.slice(-pam.length);
    const codes = encode(pam, 'dna');
    if (encode(end, 'dna').every((code, at) => matches(code, codes[at])))
      return `If ${end} is the PAM, leave it out of the guide`;
  }
  const lines = typed.trim().split(/\s*\n\s*/);
  const mayBeTwo = lines.length === 2 && lines.every((line) => /^[a-z]{15,40}$/i.test(line));
  return mayBeTwo ? 'The two lines are joined. For two patterns, choose List' : undefined;
}

export class FormReader {
  constructor(
    private readonly server: Server,
    private readonly searcher: Searcher,
  ) {}

  /** @throws if the values cannot be meant. */
  read(values: FormValues, scope: Scope): Promise<Reading> {
    return this[values.mode](values, scope);
  }

  private async sequence(values: FormValues, scope: Scope): Promise<Reading> {
    const { pattern } = values;
    const { sequence, alphabet, defaultK, chanceHits } = await previewIn(
      this.searcher,
      scope,
      pattern,
      searchOptions(values),
    );
    const k = values.k ?? defaultK;
    const note = (text: string): FormNote => ({ text, alphabet, defaultK });
    if (k >= sequence.length) return { note: note(`With ${k} errors, the pattern needs at least ${k + 1} letters.`) };
    const options = searchOptions(values, alphabet);
    const chance: number | undefined = chanceHits[k];
    const facts = [
      residues(sequence.length, alphabet),
      options.pam && `PAM ${options.pam}`,
      chance !== undefined && byChance(chance),
    ];
    const doubt = doubtAbout(pattern, sequence, options);
    return {
      note: { ...note([facts.filter(Boolean).join(' · '), ...(doubt ? [doubt] : [])].join('\n')), isWarning: !!doubt },
      question: { kind: 'hits', patterns: [{ sequence: pattern }], options, scope },
      isUnspecific: chance === undefined ? isShort(sequence.length, k) : chance > maxHits(),
    };
  }

  private async list(values: FormValues, scope: Scope): Promise<Reading> {
    const list = await withEditorText(patternList(values));
    const { patterns, warnings } = await this.server.request('fastaFind/readPatterns', list);
    const { alphabet } = await previewIn(this.searcher, scope, patterns[0].sequence, {});
    return {
      note: { ...listNote(plural(patterns.length, 'pattern'), warnings), alphabet },
      question: { kind: 'hits', patterns, list, options: searchOptions(values, alphabet), scope },
      isUnspecific: !list.uri && patterns.some(({ sequence }) => isShort(sequence.length, values.k)),
    };
  }

  private async pcr(values: FormValues, scope: Scope): Promise<Reading> {
    const job = { kind: 'products' as const, options: productOptions(values), scope };
    const source = pairList(values);
    if (source) {
      const list = await withEditorText(source);
      const { pairs, warnings } = await this.server.request('fastaFind/readPairs', list);
      return { note: listNote(plural(pairs.length, 'primer pair'), warnings), question: { ...job, pairs, list } };
    }
    const { forward, reverse } = values;
    const lengths = Object.entries({ Forward: forward, Reverse: reverse }).map(([name, primer]) =>
      primer.trim() ? checkAt(`${name} primer`, () => cleanPattern(primer, 'dna')).length : 0,
    );
    if (lengths.includes(0))
      return { note: { text: `Now the ${lengths[0] ? 'reverse' : 'forward'} primer, 5′ to 3′.` } };
    return {
      note: { text: `Primers of ${lengths[0]} and ${lengths[1]} bases` },
      question: { ...job, pairs: [{ forward, reverse }] },
      isUnspecific: lengths.some((length) => isShort(length, values.k)),
    };
  }
}
