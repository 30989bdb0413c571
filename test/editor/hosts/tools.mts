/** Installs code-server, which is VS Code served to a browser, and a browser to show it. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { findProgram } from '../../../scripts/find-program.mjs';
import { TOOLS } from './host.mjs';

const CODE_SERVER = '4.139.1';

/** code-server needs a newer Node than the project does. The npm registry has that too. */
const NODE = { name: `node-linux-${process.arch}`, version: '24.24.0' };

function run(command: string, cwd = '.', env = {}) {
  const [program, ...args] = command.split(' ');
  execFileSync(program, args, { cwd, env: { ...process.env, ...env }, stdio: 'inherit' });
}

export function installCodeServer() {
  if (process.platform !== 'linux') throw new Error('The code-server host needs Linux. Use desktop VS Code here.');
  const folder = join(TOOLS, `code-server-${CODE_SERVER}`);
  const nodeFolder = join(folder, 'node_modules', NODE.name);
  const server = join(folder, 'node_modules', 'code-server');
  const stamp = join(folder, 'installed');
  if (!existsSync(stamp)) {
    console.log(`Installing code-server in ${folder}. This happens once, and takes a few minutes.`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "private": true }');
    const install = 'npm install --ignore-scripts --no-audit --no-fund';
    run(`${install} -E code-server@${CODE_SERVER} ${NODE.name}@${NODE.version}`, folder);
    const env = { PATH: join(nodeFolder, 'bin') + delimiter + process.env.PATH, npm_config_nodedir: nodeFolder };
    run(`${install} --omit=dev`, join(server, 'lib', 'vscode'), env);
    run('npm rebuild @vscode/spdlog @vscode/native-watchdog', join(server, 'lib', 'vscode'), { ...env, JOBS: 'max' });
    writeFileSync(stamp, '');
  }
  return { node: join(nodeFolder, 'bin', 'node'), entry: join(server, 'out', 'node', 'entry.js') };
}

export function installBrowser(): string {
  const found = process.env.FASTA_FIND_BROWSER ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (found) return found;
  if (process.getuid?.() === 0 && findProgram('apt-get')) {
    run('apt-get update');
    run('apt-get install -y --no-install-recommends chromium fonts-dejavu-core', '.', {
      DEBIAN_FRONTEND: 'noninteractive',
    });
    return findProgram('chromium')!;
  }
  if (!existsSync(chromium.executablePath())) run('npx playwright-core install chromium');
  return chromium.executablePath();
}
