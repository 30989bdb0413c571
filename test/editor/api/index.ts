/** The entry point that VS Code runs in its extension host. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import Mocha from 'mocha';

export async function run() {
  // The prefix lets the host pick these lines out of a browser's console.
  Object.assign(Mocha.reporters.Base, {
    consoleLog: (...args: unknown[]) => console.log(`[suite] ${format(...args)}`),
  });
  const fgrep = process.env.FASTA_FIND_GREP;
  const mocha = new Mocha({
    timeout: 120_000,
    color: false,
    fgrep,
    failZero: true,
    forbidOnly: true,
    forbidPending: true,
  });
  for (const name of readdirSync(__dirname)) if (name.endsWith('.test.js')) mocha.addFile(join(__dirname, name));
  const failures = await new Promise((done) => mocha.run(done));
  if (failures) throw new Error(`${failures} tests failed.`);
}
