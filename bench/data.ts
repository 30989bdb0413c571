/** The inputs: seeded random DNA, and real genomes and peers from Debian's packages. Files are made once and kept. */
import { execFileSync, spawnSync } from 'node:child_process';
import { createCipheriv } from 'node:crypto';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';

const WORK_FOLDER = resolve(process.env.BENCH_FOLDER ?? 'out/bench');
const LINE_LETTERS = 60;
const LETTERS_AT_ONCE = LINE_LETTERS * 100_000;

export function inWorkFolder(name: string): string {
  mkdirSync(WORK_FOLDER, { recursive: true });
  return join(WORK_FOLDER, name);
}

/** Writes a file from its pieces, unless it is there from an earlier run. */
export function madeOnce(name: string, pieces: () => Iterable<Uint8Array | string>): string {
  const path = inWorkFolder(name);
  if (existsSync(path)) return path;
  const file = openSync(`${path}.part`, 'w');
  for (const piece of pieces()) writeSync(file, typeof piece === 'string' ? Buffer.from(piece) : piece);
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}

/** A cipher's key stream is seeded, fast, and has no period within any genome. */
export class Dice {
  private readonly stream;

  constructor(seed: string) {
    this.stream = createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16));
  }

  below(limit: number): number {
    return this.stream.update(Buffer.alloc(6)).readUIntLE(0, 6) % limit;
  }

  bases(length: number): Buffer {
    const bytes = this.stream.update(Buffer.alloc(length));
    const letters = Buffer.from('ACGT');
    for (let at = 0; at < length; at++) bytes[at] = letters[bytes[at] & 3];
    return bytes;
  }

  patterns(count: number, length: number): string[] {
    return Array.from({ length: count }, () => this.bases(length).toString());
  }

  /** Stretches of the text that hold only plain bases, each with substitutions at different places. */
  drawnFrom(text: string, count: number, length: number, substitutions: number): string[] {
    const patterns: string[] = [];
    while (patterns.length < count) {
      const start = this.below(text.length - length);
      const letters = [...text.slice(start, start + length)];
      if (letters.some((letter) => !'ACGT'.includes(letter))) continue;
      const places = new Set<number>();
      while (places.size < substitutions) places.add(this.below(length));
      for (const at of places) letters[at] = 'ACGT'.replace(letters[at], '')[this.below(3)];
      patterns.push(letters.join(''));
    }
    return patterns;
  }
}

export function* wrappedBases(dice: Dice, length: number): Generator<Uint8Array> {
  for (let done = 0; done < length; done += LETTERS_AT_ONCE) {
    const bases = dice.bases(Math.min(LETTERS_AT_ONCE, length - done));
    const lines = Buffer.alloc(bases.length + Math.ceil(bases.length / LINE_LETTERS), '\n');
    for (let at = 0; at < bases.length; at += LINE_LETTERS)
      bases.copy(lines, at + at / LINE_LETTERS, at, at + LINE_LETTERS);
    yield lines;
  }
}

/** One record. A shorter one is the start of a longer. */
export function randomGenome(megabases: number): string {
  return madeOnce(`random-${megabases}.fa`, function* () {
    yield '>random\n';
    yield* wrappedBases(new Dice('genome'), megabases * 1e6);
  });
}

export function patternFile(name: string, patterns: () => string[]): string {
  return madeOnce(name, () => [
    patterns()
      .map((pattern, at) => `>p${at}\n${pattern}\n`)
      .join(''),
  ]);
}

export function lettersOf(path: string): string {
  return readFileSync(path, 'latin1')
    .replace(/^>.*|\s/gm, '')
    .toUpperCase();
}

function missing(what: string, debianPackage: string): Error {
  return new Error(`This benchmark needs ${what}. Install it with: apt-get install ${debianPackage}`);
}

export function needProgram(program: string, debianPackage: string): void {
  if (spawnSync('which', [program]).status !== 0) throw missing(program, debianPackage);
}

function fromDebian(name: string, debianPackage: string, file: string): string {
  return madeOnce(name, () => {
    if (spawnSync('dpkg', ['-L', debianPackage]).status !== 0) throw missing(file, debianPackage);
    const paths = execFileSync('dpkg', ['-L', debianPackage], { encoding: 'utf8' }).split('\n');
    return [gunzipSync(readFileSync(paths.find((path) => path.endsWith(`/${file}`))!))];
  });
}

export const chromosomeX = (): string => fromDebian('chrX.fa', 'smalt-examples', 'hs37chrXtrunc.fa.gz');
export const ecoli536 = (): string => fromDebian('ecoli-536.fa', 'bowtie-examples', 'NC_008253.fna.gz');
export const ecoliK12 = (): string => fromDebian('ecoli-k12.fa', 'ragout-examples', 'MG1655-K12.fasta.gz');
