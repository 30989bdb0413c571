import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { useSandbox } from '../support/engine';

export const CLI = join(__dirname, '../../dist/cli.js');

/** A sandbox in which the built command line runs. Every run is checked for a stack trace. */
export function useCommandLine() {
  const sandbox = useSandbox();

  function startProgram(program, args, { input = '', env } = {}) {
    const environment = { ...process.env, FASTA_FIND_CACHE: sandbox.cacheFolder, NODE: process.execPath, CLI, ...env };
    const child = spawn(program, args, { cwd: sandbox.folder, env: environment });
    const result = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (result[name] += text));
    // A program may end without reading its input.
    child.stdin.on('error', () => undefined);
    if (input !== null) child.stdin.end(input);
    const ended = new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status, signal) => resolve({ ...result, status, signal }));
    }).then((outcome) => {
      assert.doesNotMatch(outcome.stderr, /^\s+at .*:\d+:\d+|unexpected fault/m);
      return outcome;
    });
    return { child, ended };
  }

  /** `line` is split at spaces. With `input: null`, standard input stays open. */
  const start = (line, options) => startProgram(process.execPath, [CLI, ...line.split(' ').filter(Boolean)], options);

  return Object.assign(sandbox, {
    start,
    path: (name) => join(sandbox.folder, name),
    run: (line, options) => start(line, options).ended,
    /** In a script, "$NODE" "$CLI" is the command. */
    shell: (script, options) => startProgram('sh', ['-c', script], options).ended,
    /** The standard output of a run that must succeed. */
    async output(line, options) {
      const { status, stdout, stderr } = await start(line, options).ended;
      assert.equal(status, 0, stderr);
      return stdout;
    },
  });
}

/** The chosen columns of each row below the header, joined by spaces. */
export function columns(tsv, ...wanted) {
  const [header, ...rows] = tsv
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t'));
  return rows.map((row) => wanted.map((heading) => row[header.indexOf(heading)]).join(' '));
}
