import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { DIST_FOLDER } from '../dist-folder';

const PAGE_BYTES = 65536;

/**
 * V8 never swaps the code of a running loop, so one long call would stay in its slow baseline compiler's code.
 * Only builds ask for this, as any change of flags makes every later thread start twice as slowly.
 */
export function optimizeFromFirstCall(): void {
  setFlagsFromString('--no-liftoff');
}

const modules = new Map<string, WebAssembly.Module>();

export function instantiate<Exports>(
  name: 'text' | 'sort' | 'index',
  memory: WebAssembly.Memory,
  imports: WebAssembly.Imports = {},
): Exports {
  if (!modules.has(name)) {
    modules.set(name, new WebAssembly.Module(readFileSync(join(DIST_FOLDER, 'kernels', `${name}.wasm`))));
  }
  return new WebAssembly.Instance(modules.get(name)!, { ...imports, env: { memory } }).exports as Exports;
}

export function pagesFor(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES);
}

/** Hands out addresses in a kernel's memory, each at the start of a cache line. */
export class AddressPlan {
  constructor(public end: number) {}

  take(bytes: number): number {
    const address = Math.ceil(this.end / 64) * 64;
    this.end = address + bytes;
    return address;
  }
}
