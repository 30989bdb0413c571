import type { Hit } from '../search/query';

/** Match, substitution, a pattern letter that the text lacks, and a text letter that the pattern lacks. */
export type Operation = '=' | 'X' | 'I' | 'D';

export interface CigarRun {
  length: number;
  operation: Operation;
}

export function runsOf(cigar: string): CigarRun[] {
  return [...cigar.matchAll(/(\d+)([=XID])/g)].map(([, length, operation]) => ({
    length: Number(length),
    operation: operation as Operation,
  }));
}

/** A hit's CIGAR, turned to run along the pattern. */
export function runsAlongPattern({ cigar, strand }: Pick<Hit, 'cigar' | 'strand'>): CigarRun[] {
  return strand === '+' ? runsOf(cigar) : runsOf(cigar).reverse();
}
