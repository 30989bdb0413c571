/** Opens VS Code on the example with the extension loaded. Without VS Code, searches the example in the terminal. */
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { findProgram } from './find-program.mjs';

const EXAMPLE = 'examples/lambda.fa';
const OPERATOR = 'TATCACCGCCAGTGGTA';

const code = findProgram('code');
if (code) {
  const command = [code, `--extensionDevelopmentPath=${resolve('.')}`, resolve('examples'), resolve(EXAMPLE)];
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === 'win32';
  const [program, ...args] = shell ? command.map((word) => `"${word}"`) : command;
  execFileSync(program, args, { stdio: 'inherit', shell });
  console.log(`In VS Code, press F1, run "FASTA: Find approximate (k errors)", and try ${OPERATOR} with 3 errors.`);
} else {
  const args = ['search', '-p', OPERATOR, '-k', '3', '--format', 'pretty', EXAMPLE];
  console.log(`VS Code's "code" command is not on PATH, so here is the example in the terminal:\n`);
  console.log(`$ node dist/cli.js ${args.join(' ')}\n`);
  execFileSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'inherit' });
  console.log(
    '\nTo use the extension, run "npm run package". Then, in VS Code, run "Extensions: Install from VSIX…" ' +
      'and pick the .vsix file in this folder.',
  );
}
