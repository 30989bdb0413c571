#!/usr/bin/env node
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { Engine } from '../engine/engine';
import { messageOf, UsageError } from '../errors';
import type { SearchOptions } from '../search/query';
import type { TypedPattern } from '../sequence/pattern';

interface Flags extends SearchOptions {
  pattern?: string;
  file?: string;
  threads?: number;
  stats?: boolean;
}

function patternsOf({ pattern, file }: Flags): TypedPattern[] {
  if (pattern !== undefined) return [{ sequence: pattern }];
  const entries = readFileSync(file!, 'utf8').split(/^>/m).slice(1);
  return entries.map((entry) => ({
    name: entry.split(/\s/, 1)[0],
    sequence: entry.slice(entry.indexOf('\n')).replace(/\s/g, ''),
  }));
}

async function search(paths: string[], flags: Flags): Promise<void> {
  const { pattern, file, threads, stats, ...options } = flags;
  const engine = new Engine({ threads });
  try {
    process.stdout.write('pattern\trecord\tstart\tend\tstrand\terrors\tcigar\tmatched\tfile\n');
    for (const path of paths) {
      const onWarning = ({ line, message }: { line: number; message: string }): void =>
        console.error(`${path}:${line + 1}: ${message}`);
      for await (const { hits, reports } of engine.search({ path }, patternsOf({ pattern, file }), options, {
        onWarning,
      })) {
        let rows = '';
        for (const { patternName, recordName, start, end, strand, errors, cigar, matched } of hits) {
          rows += `${patternName}\t${recordName}\t${start + 1}\t${end}\t${strand}\t${errors}\t${cigar}\t${matched}\t${path}\n`;
        }
        if (!process.stdout.write(rows)) await once(process.stdout, 'drain');
        if (stats) for (const report of reports) console.error(JSON.stringify(report));
      }
    }
  } finally {
    await engine.close();
  }
}

async function index(paths: string[]): Promise<void> {
  const engine = new Engine();
  for (const path of paths) console.log(await engine.index(engine.openFile(path), { save: true }));
  await engine.close();
}

const program = new Command('fasta-find');
program
  .command('search <files...>')
  .option('-p, --pattern <sequence>')
  .option('-f, --file <list>')
  .option('-k <errors>', '', Number)
  .option('--metric <metric>')
  .option('--strand <strand>')
  .option('--report <report>')
  .option('--method <method>')
  .option('--circular')
  .option('--pam <sequence>')
  .option('--threads <count>', '', Number)
  .option('--stats')
  .action(search);
program.command('index <files...>').action(index);
program.parseAsync().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
