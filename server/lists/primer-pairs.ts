/** Primer pairs from a list: one pair a row, or one primer a row with names such as x_LEFT and x_RIGHT. */
import { checkAt, UsageError } from '../errors';
import { cleanPattern } from '../sequence/pattern';
import { type ListEntry, placeOf } from './entry';
import { MAX_HELD_ENTRIES } from './limits';
import type { ListControl, PatternList } from './pattern-list';

export interface PrimerPair {
  /** Without a name, a pair is named by its two cleaned sequences. */
  name?: string;
  /** Both 5' to 3', as ordered. */
  forward: string;
  reverse: string;
}

/** The pair's name, the side, and what tells an alternative primer from the first. */
const SIDED_NAMES = [
  /^(.+)[ _.-](left|right|forward|reverse|fwd|for|rev|fw|rv|f|r)((?:[ _.-]?alt\w*|[ _.-]?\d+)?)$/i,
  /^(.*[a-z\d])(F|R|Fwd|Rev)()$/,
];

interface Primer extends ListEntry {
  /** Its name without the pair's. */
  label: string;
}

export async function readPrimerPairs(list: PatternList, control: ListControl = {}): Promise<PrimerPair[]> {
  const entries = await list.read({ ...control, pairs: true });
  for (const { sequence, mate, line } of entries) {
    for (const primer of [sequence, mate ?? sequence])
      checkAt(placeOf(list.name, line), () => cleanPattern(primer, 'dna'));
  }
  if (entries[0].mate === undefined) return pairByName(entries, list.name);
  return entries.map(({ name, sequence, mate }) => ({ name, forward: sequence, reverse: mate! }));
}

function pairByName(entries: ListEntry[], listName: string): PrimerPair[] {
  const groups = new Map<string, { forward: Primer[]; reverse: Primer[] }>();
  for (const entry of entries) {
    const [, pair, side, variant] = SIDED_NAMES.map((form) => form.exec(entry.name ?? '')).find(Boolean) ?? [];
    if (!pair) throw unpaired(entry, listName);
    if (!groups.has(pair)) groups.set(pair, { forward: [], reverse: [] });
    groups.get(pair)![/^r/i.test(side) ? 'reverse' : 'forward'].push({ ...entry, label: side + variant });
  }
  let count = 0;
  return [...groups].flatMap(([pair, { forward, reverse }]) => {
    const combinations = forward.length * reverse.length;
    if (combinations === 0) throw unpaired(forward[0] ?? reverse[0], listName);
    if ((count += combinations) > MAX_HELD_ENTRIES)
      throw new UsageError(`${listName} makes over ${MAX_HELD_ENTRIES} pairs. Give each pair a name of its own.`);
    return forward.flatMap((left) =>
      reverse.map((right) => ({
        name: combinations === 1 ? pair : `${pair}:${left.label}+${right.label}`,
        forward: left.sequence,
        reverse: right.sequence,
      })),
    );
  });
}

function unpaired({ name, line }: ListEntry, listName: string): UsageError {
  return new UsageError(
    `${placeOf(listName, line)}: ${name ?? 'this primer'} has no partner. Put both primers of a pair on one row, ` +
      'or name them alike with the endings _F and _R, or _LEFT and _RIGHT.',
  );
}
