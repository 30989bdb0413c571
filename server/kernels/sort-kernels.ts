import { instantiate } from './load';

type Address = number;

/** Each is described in ./assembly. */
export interface SortKernels {
  interleaveBases(planes: Address, length: number, reversed: boolean, text: Address): void;
  sortBases(text: Address, suffixes: Address, length: number, buckets: Address): void;
  sortResidues(text: Address, suffixes: Address, length: number, buckets: Address): void;
  transform(text: Address, protein: boolean, suffixes: Address, rows: number, samples: Address): number;
  longestCommonPrefixes(text: Address, length: number, suffixes: Address, sparse: Address): void;
  linkCorners(lcp: Address, rows: number, targets: Address): void;
  writeCorners(
    lcp: Address,
    targets: Address,
    rows: number,
    blocks: Address,
    samples: Address,
    overflows: Address,
    counts: Address,
  ): void;
  writeLevel(symbols: Address, rows: number, shift: number, blocks: Address, totals: Address, counts: Address): void;
  partitionByDigit(symbols: Address, rows: number, shift: number, starts: Address, out: Address): void;
}

export function sortKernels(memory: WebAssembly.Memory, reportProgress: (fraction: number) => void): SortKernels {
  return instantiate('sort', memory, { 'suffix-sort': { reportProgress } });
}
