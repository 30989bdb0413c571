/** The two questions of "Find approximate (k errors)". */
import * as vscode from 'vscode';
import { editorMessageOf } from '../../server/errors';
import type { PatternPreview } from '../../server/protocol';
import type { SearchOptions } from '../../server/search/query';
import { type Alphabet, detectAlphabet } from '../../server/sequence/alphabet';
import { cleanPattern, defaultMaxErrors } from '../../server/sequence/pattern';
import { fileName } from '../files/names';
import { abbreviate, byChance, plain, plural, residues } from '../shared/format';
import type { Scope } from './query';
import type { Searcher } from './searcher';

const LARGEST_K_LISTED = 8;

/** Checks a pattern against the file. Many files have no one alphabet or length, so the pattern speaks for itself. */
export async function previewIn(
  searcher: Searcher,
  scope: Scope,
  pattern: string,
  options: SearchOptions,
): Promise<PatternPreview> {
  const maxK = Math.max(options.k ?? 0, LARGEST_K_LISTED);
  if (scope.kind === 'file') return searcher.preview(vscode.Uri.parse(scope.uri), pattern, options, maxK);
  const cleaned = (alphabet: Alphabet): PatternPreview => {
    const sequence = cleanPattern(pattern, alphabet);
    return { sequence, alphabet, defaultK: defaultMaxErrors(sequence.length), chanceHits: [] };
  };
  try {
    return cleaned('dna');
  } catch (error) {
    if (detectAlphabet(Buffer.from(pattern.toUpperCase())) === 'dna') throw error;
    return cleaned('protein');
  }
}

export function askPattern(
  scope: Scope,
  value: string,
  preview: (pattern: string) => Promise<PatternPreview>,
): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: plain(`Find approximate in ${scope.kind === 'file' ? fileName(scope.uri) : 'files'} (1/2)`),
    prompt: 'The sequence to find. IUPAC codes such as N and R are allowed.',
    placeHolder: 'GTGYCAGCMGCCGCGGTAA',
    value,
    ignoreFocusOut: true,
    validateInput: (pattern) =>
      preview(pattern).then(
        () => undefined,
        (error: unknown) => (pattern ? plain(editorMessageOf(error)) : undefined),
      ),
  });
}

export function askK(preview: PatternPreview, options: SearchOptions): Promise<number | undefined> {
  const { sequence, alphabet, defaultK, chanceHits } = preview;
  const noun: [string, string] = options.metric === 'hamming' ? ['mismatch', 'mismatches'] : ['error', 'errors'];
  const choice = (k: number): vscode.QuickPickItem & { k: number } => ({
    k,
    label: k ? plural(k, ...noun) : `0 ${noun[1]} (exact)`,
    description: k < chanceHits.length ? byChance(chanceHits[k]) : undefined,
  });
  const isAllowed = (k: number): boolean => Number.isInteger(k) && k >= 0 && k < sequence.length;
  const usual = options.k !== undefined && isAllowed(options.k) ? options.k : defaultK;
  const listed = [...new Set([...Array(LARGEST_K_LISTED + 1).keys(), usual])].filter(isAllowed).map(choice);

  const picker = vscode.window.createQuickPick<ReturnType<typeof choice>>();
  const side = options.strand && options.strand !== 'both' ? `, ${options.strand} strand` : '';
  picker.title = `Find ${abbreviate(sequence, 30)}, ${residues(sequence.length, alphabet)}${side} (2/2)`;
  picker.placeholder = `How many ${noun[1]} may a hit have? Pick k, or type a number up to ${sequence.length - 1}.`;
  picker.items = listed;
  picker.activeItems = listed.filter(({ k }) => k === usual);
  picker.ignoreFocusOut = true;
  const typed = (): number | undefined => (picker.value.trim() ? Number(picker.value) : undefined);
  return new Promise((resolve) => {
    picker.onDidChangeValue(() => {
      const k = typed();
      picker.items = k === undefined ? listed : isAllowed(k) ? [choice(k)] : [];
    });
    picker.onDidAccept(() => {
      const k = typed() ?? picker.selectedItems[0]?.k;
      if (!isAllowed(k)) return;
      resolve(k);
      picker.hide();
    });
    picker.onDidHide(() => {
      picker.dispose();
      resolve(undefined);
    });
    picker.show();
  });
}
