/**
 * The kernels that read, scan and verify, and this thread's workspace. Text lives in shared buffers, and passes through
 * the workspace in pieces that fit the processor's cache. Nothing in the workspace survives an `await`.
 */
import { MAX_PATTERN_LENGTH } from '../limits';
import { AddressPlan, instantiate, pagesFor } from './load';

type Address = number;

/** Each is described in ./assembly. */
export interface TextKernels {
  copyLetters(from: Address, to: Address, anyLetter: boolean, acrossLines: boolean): Address;
  copiedUpTo(): Address;
  linesPassed(): number;
  packBases(letters: Address, groups: number, planes: Address): number;
  unpackBases(planes: Address, groups: number, codes: Address): void;
  scanText(
    text: Address,
    tiles: number,
    protein: boolean,
    pattern: Address,
    rows: number,
    codes: Address,
    codeCount: number,
    k: number,
    work: Address,
    out: Address,
  ): number;
  landauVishkin(
    text: Address,
    diagonals: number,
    pattern: Address,
    length: number,
    k: number,
    reach: Address,
    out: Address,
  ): number;
  prepareEditDistance(pattern: Address, length: number, codes: Address, codeCount: number, table: Address): void;
  editDistances(
    text: Address,
    first: number,
    columns: number,
    table: Address,
    length: number,
    k: number,
    state: Address,
    out: Address,
  ): number;
  hammingDistances(
    text: Address,
    first: number,
    columns: number,
    pattern: Address,
    length: number,
    k: number,
    out: Address,
  ): number;
}

/** The most letters, or bytes of a file, that the workspace takes at once. */
export const WORKSPACE_LETTERS = 1 << 18;

/** Kernels read and write whole vectors and groups, a little past what they are given. */
const OVERRUN = 256;
const LONGEST_PATTERN = MAX_PATTERN_LENGTH + OVERRUN;

const plan = new AddressPlan(OVERRUN);

export const ADDRESS = {
  input: plan.take(WORKSPACE_LETTERS + OVERRUN),
  parsed: plan.take(WORKSPACE_LETTERS + OVERRUN),
  planes: plan.take(WORKSPACE_LETTERS / 4 + OVERRUN),
  letters: plan.take(WORKSPACE_LETTERS + OVERRUN),
  circle: plan.take(WORKSPACE_LETTERS + OVERRUN),
  pattern: plan.take(LONGEST_PATTERN),
  codes: plan.take(256),
  matchTable: plan.take(256 * (LONGEST_PATTERN / 8)),
  work: plan.take(8 * WORKSPACE_LETTERS),
  out: plan.take(8 * WORKSPACE_LETTERS),
};

export interface Workspace {
  kernels: TextKernels;
  bytes: Buffer;
  words: Int32Array;
}

let current: Workspace | undefined;

export function workspace(): Workspace {
  if (!current) {
    const memory = new WebAssembly.Memory({ initial: pagesFor(plan.end), maximum: pagesFor(plan.end) });
    const kernels = instantiate<TextKernels>('text', memory);
    current = { kernels, bytes: Buffer.from(memory.buffer), words: new Int32Array(memory.buffer) };
  }
  return current;
}
