/**
 * The 01*0 seed of an alignment (Vroland et al.). Cut a pattern into k + 2 parts: with at most k errors, two parts
 * match exactly, and each part between them has exactly one error.
 */
import type { Strand } from '../../server/search/query';
import { splitEvenly } from '../../server/sequence/pattern';
import type { Column } from './alignment';

export interface Part {
  columns: Column[];
  errors: number;
}

export interface SeedExplanation {
  parts: Part[];
  /** The first and last part of the seed. Absent when the pattern has fewer than k + 2 letters. */
  seed?: { first: number; last: number };
}

export function explainSeed(columns: Column[], strand: Strand, k: number): SeedExplanation {
  const length = columns.filter(({ operation }) => operation !== 'D').length;
  if (length < k + 2) return { parts: [partOf(columns)] };
  if (strand === '+') return cut(columns, splitEvenly(length, k + 2));

  // The search cuts the reverse complement, so its parts are mirrored.
  const { parts, seed } = cut(columns.toReversed(), splitEvenly(length, k + 2));
  return {
    parts: parts.map((part) => partOf(part.columns.toReversed())).reverse(),
    seed: seed && { first: k + 1 - seed.last, last: k + 1 - seed.first },
  };
}

function partOf(columns: Column[]): Part {
  return { columns, errors: columns.filter(({ operation }) => operation !== '=').length };
}

/** An extra text letter at a boundary counts with the part on its right. */
function cut(columns: Column[], boundaries: number[]): SeedExplanation {
  const groups: Column[][] = boundaries.slice(1).map(() => []);
  let letters = 0;
  let part = 0;
  for (const column of columns) {
    if (part < groups.length - 1 && letters === boundaries[part + 1]) part++;
    groups[part].push(column);
    if (column.operation !== 'D') letters++;
  }
  const parts = groups.map(partOf);
  let first: number | undefined;
  for (const [last, { errors }] of parts.entries()) {
    if (errors === 0 && first !== undefined) return { parts, seed: { first, last } };
    if (errors !== 1) first = errors === 0 ? last : undefined;
  }
  return { parts };
}
