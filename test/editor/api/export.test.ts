import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { HIT_FORMATS, MEM_FORMATS, PRODUCT_FORMATS } from '../../../server/formats/names';
import {
  AMPLICON,
  filler,
  HOSTILE_NAME,
  PATTERN,
  QUERY,
  REFERENCE,
  REVERSE_PRIMER,
  SMALL,
  TEMPLATES,
} from '../../support/fixtures';
import { find, inWorkspace, open, reset, run, withSetting, write } from './editor';

const PRIMERS = { forward: PATTERN, reverse: REVERSE_PRIMER };

async function exported(argument: object, name = 'exported.out') {
  const output = inWorkspace(name);
  const { total } = await run<{ total: number }>('exportResults', { output, ...argument });
  return { total, text: readFileSync(output.fsPath, 'utf8') };
}

/** Runs the copied command line in a shell, with the built program in place of `fasta-find`. */
async function runCopiedLine() {
  await run('copyCommandLine');
  const line = await vscode.env.clipboard.readText();
  const program = `${vscode.extensions.getExtension('fasta-find.fasta-find')!.extensionPath}/dist/cli.js`;
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const isWindows = process.platform === 'win32';
  const command = line.replace('fasta-find', `${isWindows ? '& ' : ''}"${process.execPath}" "${program}"`);
  return execSync(command, { env, encoding: 'utf8', shell: isWindows ? 'powershell' : undefined });
}

describe('Export', () => {
  beforeEach(reset);

  it('writes every result in every format, beyond the cap', () =>
    withSetting('maxHits', 1, async () => {
      const jobs = [
        [() => find({ pattern: PATTERN, k: 2, uri: write('e1.fa', SMALL) }), HIT_FORMATS, 3, 'second'],
        [() => run('findProducts', { ...PRIMERS, uri: write('e2.fa', TEMPLATES) }), PRODUCT_FORMATS, 2, 'flawed'],
        [
          () => run('findMatches', { uri: write('e3.fa', REFERENCE), queryUri: write('e4.fa', QUERY), plot: false }),
          MEM_FORMATS,
          2,
          '200',
        ],
      ] as const;
      for (const [start, formats, count, word] of jobs) {
        await start();
        const texts = new Set<string>();
        for (const format of formats) {
          const { total, text } = await exported({ format });
          assert.ok(total === count && text.includes(word), `${format}: ${text}`);
          texts.add(text);
        }
        assert.equal(texts.size, formats.length);
      }
    }));

  it('writes hits with flanks, and products, as FASTA', async () => {
    await find({ pattern: PATTERN, k: 0, uri: write('e1.fa', SMALL) });
    const flanked = `${filler(10, 4).slice(-4).toLowerCase()}${PATTERN}${filler(4, 5).toLowerCase()}`;
    assert.equal((await exported({ flank: 4 }, 'hits.fa')).text.split('\n')[1], flanked);
    await run('findProducts', { ...PRIMERS, k: 0, uri: write('e2.fa', TEMPLATES) });
    assert.equal((await exported({}, 'products.fa')).text.replace(/>.*|\n/g, ''), AMPLICON);
    await assert.rejects(exported({ format: 'sam' }), /products cannot be written as sam/);
  });

  it('refuses to write over the open document or the list', async () => {
    await open('precious.fa', SMALL);
    await find({ listUri: write('precious.txt', PATTERN) });
    for (const name of ['precious.fa', 'precious.txt']) await assert.rejects(exported({}, name), /is an input/);
    assert.equal(readFileSync(inWorkspace('precious.fa').fsPath, 'utf8'), SMALL);
  });

  it('copies a command line that gives what an export gives', async () => {
    const uri = write("it's $HOME.fa", TEMPLATES + SMALL + REFERENCE);
    const name = `${HOSTILE_NAME} '"$HOME\`, LIST`;
    const jobs: [string, object][] = [
      ['findApproximate', { pattern: `5'-${PATTERN}-3'`, k: 1, metric: 'hamming', pam: 'NW', circular: true }],
      ['findApproximate', { patterns: [{ name, sequence: PATTERN }, { sequence: REVERSE_PRIMER }] }],
      ['findApproximate', { listUri: write('a list.txt', `one ${PATTERN}\n`) }],
      ['findProducts', { ...PRIMERS, exact3Prime: 3 }],
      ['findProducts', { pairs: [{ name, ...PRIMERS }] }],
      ['findMatches', { queryUri: write('e4.fa', QUERY), minLength: 300, plot: false }],
      ['findMatches', { against: 'itself', plot: false }],
    ];
    for (const [command, argument] of jobs) {
      await run(command, { uri, ...argument });
      const { total, text } = await exported({ format: 'tsv' });
      assert.ok(total > 0);
      assert.equal(await runCopiedLine(), text);
    }
  });
});
