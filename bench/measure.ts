/** Timing whole processes, and the table rows that the suites report. */
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DIST_FOLDER } from '../server/dist-folder';
import { inWorkFolder } from './data';

export interface Timing {
  seconds: number;
  peakMB: number;
}

export const CACHE = inWorkFolder('indexes');

export function clearCache(): void {
  rmSync(CACHE, { recursive: true, force: true });
}

/** The start of a shell command that runs the built command line. */
export const FASTA_FIND = `"${process.execPath}" "${join(DIST_FOLDER, 'cli.js')}"`;

/** Runs a shell command in the work folder. `feed` is a command whose output is piped to it, and not measured. */
export function timeCommand(command: string, feed?: string): Timing {
  const memory = inWorkFolder('peak-memory');
  const line = `${feed ? `${feed} | ` : ''}/usr/bin/time -f %M -o "${memory}" ${command}`;
  const started = performance.now();
  const { status, stderr } = spawnSync('sh', ['-c', line], {
    cwd: inWorkFolder('.'),
    env: { ...process.env, FASTA_FIND_CACHE: CACHE },
    stdio: ['ignore', 'ignore', 'pipe'],
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command} failed:\n${stderr}`);
  return { seconds, peakMB: (Number(readFileSync(memory, 'utf8')) * 1024) / 1e6 };
}

export function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1];
}

/** Measures the contenders in turns, so that a change in the machine's pace falls on all alike. Gives their medians. */
export async function inTurns(rounds: number, contenders: (() => number | Promise<number>)[]): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, measure] of contenders.entries()) samples[at].push(await measure());
  return samples.map(median);
}

export function secondsOf(command: string): () => number {
  return () => timeCommand(command).seconds;
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** The fields of each line of a file in the work folder. */
export function rowsOf(name: string): string[][] {
  const lines = readFileSync(inWorkFolder(name), 'utf8').split('\n');
  return lines.filter(Boolean).map((line) => line.trim().split(/\s+/));
}
