/** Compiles server/kernels/assembly to dist/kernels, unless the sources are as they were last time. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = 'server/kernels/assembly';
const OUTPUT = 'dist/kernels';
const STAMP = join(OUTPUT, 'sources.sha256');

/** No runtime and no static data: the caller owns every byte of the memory that it passes in. */
const BARE = ['-O3', '--noAssert', '--runtime', 'stub', '--use', 'abort=', '--importMemory', '--noExportMemory'];
const FEATURES = ['--enable', 'simd,threads'];
const SHARED_MEMORY = ['--sharedMemory', '--maximumMemory', '65536'];

const MODULES: Record<string, string[]> = {
  text: [`${SOURCES}/text-module.ts`],
  sort: [`${SOURCES}/sort-module.ts`],
  index: [`${SOURCES}/index-module.ts`, ...SHARED_MEMORY],
};

/** V8 does not inline WebAssembly calls, so every helper up to this size is inlined ahead of time. */
const INLINE_UP_TO = 400;

async function compile(name: string, options: string[]): Promise<void> {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const file = join(OUTPUT, `${name}.wasm`);
  const { error, stderr } = await asc.main([...options, ...BARE, ...FEATURES, '--debug', '--outFile', file]);
  if (error) throw new Error(`The ${name} kernels do not compile:\n${stderr.toString()}`);

  const module = binaryen.readBinary(readFileSync(file));
  const { SIMD128, Atomics, BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals, NontrappingFPToInt } =
    binaryen.Features;
  module.setFeatures(SIMD128 | Atomics | BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals | NontrappingFPToInt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setFlexibleInlineMaxSize(INLINE_UP_TO);
  module.optimize();
  writeFileSync(file, module.emitBinary());
  module.dispose();
}

export async function buildKernels(): Promise<void> {
  const inputs = [...readdirSync(SOURCES).map((file) => join(SOURCES, file)), fileURLToPath(import.meta.url)];
  const stamp = inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp) return;
  mkdirSync(OUTPUT, { recursive: true });
  for (const [name, options] of Object.entries(MODULES)) await compile(name, options);
  writeFileSync(STAMP, stamp);
}
