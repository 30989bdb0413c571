/**
 * `scan`: Myers' bit-vector algorithm with bits along the text (see ../kernels/assembly/scan.ts). It needs no index.
 *
 * Every hit holds each stretch of the pattern within k errors, so the scan computes only enough rows, about 2k + 8,
 * for chance matches to be rare, and leaves the rest to the verifier. Expected time O(k n / 128), whatever m is.
 */
import { ADDRESS, workspace } from '../kernels/text-kernels';
import { type Alphabet, countBits } from '../sequence/alphabet';
import { copyGroups, GROUP_LETTERS, type PackedText } from '../sequence/packed-text';
import { stretchWorth } from './chance';
import type { Proposer } from './windows';

/** At this worth about one position in 10,000 passes by chance, where a further row would cost what it saves. */
function worthNeeded(k: number): number {
  return 7 + 2.05 * k + Math.sqrt(k);
}

/** More windows than this a letter mean that the text is rich in the stretch, and more rows will pay. */
const CROWDED = 1 / 2000;

export function scanRows(probe: Uint8Array, alphabet: Alphabet, k: number): number {
  const { from, to } = stretchWorth(probe, alphabet, worthNeeded(k));
  return to - from;
}

export function scanProposer(text: PackedText, probe: Uint8Array, k: number): Proposer {
  const protein = text.alphabet === 'protein';
  const codes = [...new Set(probe)].filter((code) => protein || countBits(code) > 1);
  let worth = worthNeeded(k);
  let stretch = stretchWorth(probe, text.alphabet, worth);

  return (from, to, windows) => {
    const { kernels, bytes, words } = workspace();
    const rows = stretch.to - stretch.from;
    const rest = probe.length - stretch.to;
    const slack = rest > 0 ? k : 0;
    const firstGroup = Math.floor(Math.max(0, from - rest - slack - rows - k) / GROUP_LETTERS);
    const endGroup = Math.ceil(Math.min(text.length, to - rest + slack) / GROUP_LETTERS);
    if (endGroup <= firstGroup) return;

    const { letters, pattern, work, out } = ADDRESS;
    copyGroups(text, firstGroup, endGroup, words, letters / 4);
    bytes.set(probe.subarray(stretch.from, stretch.to), pattern);
    bytes.set(codes, ADDRESS.codes);
    const tiles = endGroup - firstGroup;
    const count = kernels.scanText(letters, tiles, protein, pattern, rows, ADDRESS.codes, codes.length, k, work, out);
    const origin = firstGroup * GROUP_LETTERS + rest;
    for (let at = out / 4, end = at + 2 * count; at < end; at += 2) {
      windows.add(origin + words[at] - slack, origin + words[at + 1] + slack);
    }
    if (count > 8 + (to - from) * CROWDED && rows < probe.length) {
      worth *= 1.25;
      stretch = stretchWorth(probe, text.alphabet, worth);
    }
  };
}
