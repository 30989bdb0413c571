/**
 * `landau-vishkin`: the direct-comparison Landau-Vishkin of Nunes and Ayala-Rincón (2016), block by block (see
 * ../kernels/assembly/landau-vishkin.ts). An alignment strays at most k diagonals, so blocks that overlap by that much
 * need nothing from each other, and the paper's disk file falls away. Expected time O(k n); memory O(m + k).
 */
import { ADDRESS, workspace } from '../kernels/text-kernels';
import { loadCodes, type PackedText } from '../sequence/packed-text';
import type { Proposer } from './windows';

export function landauVishkinProposer(text: PackedText, probe: Uint8Array, k: number): Proposer {
  // A small block keeps its diagonals in the fastest cache, and a large one wastes less on the overlap.
  const blockLetters = Math.min(Math.max(4096, 16 * k, probe.length), 1 << 16);

  return (from, to, windows) => {
    const { kernels, bytes, words } = workspace();
    const { circle: padded, pattern, work, out } = ADDRESS;
    bytes.set(probe, pattern);
    for (let start = from; start < to; start += blockLetters) {
      const firstDiagonal = start + 1 - probe.length - k;
      const diagonals = Math.min(blockLetters, to - start) + 2 * k;
      // Whatever lies beyond the text's ends can only add windows.
      const first = Math.max(0, firstDiagonal);
      const end = Math.min(text.length, firstDiagonal + diagonals + probe.length);
      const loaded = loadCodes(text, first, end);
      bytes.copyWithin(padded + first - firstDiagonal, loaded, loaded + end - first);
      const count = kernels.landauVishkin(padded, diagonals, pattern, probe.length, k, work, out);
      for (let at = out / 4; at < out / 4 + count; at++) {
        const lastLetter = firstDiagonal + words[at] + probe.length - 1;
        windows.add(lastLetter, lastLetter + 1);
      }
    }
  };
}
