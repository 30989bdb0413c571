import { instantiate } from './load';

type Address = number;

/** Each is described in ./assembly. */
export interface IndexKernels {
  exactRun(codes: Address, length: number): number;
  locate(rows: Address, count: number, work: Address): void;
  beginWalk(
    program: Address,
    starts: Address,
    startCount: number,
    withGaps: boolean,
    work: Address,
    workEnd: Address,
    out: Address,
    outEnd: Address,
  ): void;
  continueWalk(nodes: number, wanted: number, forget: boolean): number;
  useLcp(blocks: Address, samples: Address, overflows: Address): void;
  parentInterval(from: number, to: number, least: number): number;
  parentFrom: WebAssembly.Global;
  parentTo: WebAssembly.Global;
  findMemStarts(codes: Address, length: number, last: number, least: number, out: Address): number;
  foundCount(): number;
  seedOccurrences(): number;
  visitedNodes(): number;
}

const instances = new WeakMap<WebAssembly.Memory, IndexKernels>();

/** This thread's kernels over the shared memory of one index block. */
export function indexKernels(memory: WebAssembly.Memory): IndexKernels {
  if (!instances.has(memory)) instances.set(memory, instantiate('index', memory));
  return instances.get(memory)!;
}
