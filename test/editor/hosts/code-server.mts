import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { type Host, type Profile, WINDOW_SIZE } from './host.mjs';
import { installBrowser, installCodeServer } from './tools.mjs';

const SUITE_TIMEOUT = 15 * 60_000;

const SERVER_FLAGS = [
  ...['--bind-addr', '127.0.0.1:0', '--disable-telemetry', '--disable-update-check'],
  ...['--disable-proxy', '--ignore-last-opened'],
];

const BROWSER_FLAGS = [
  ...['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-sync'],
  ...['--disable-component-update', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
];

export function codeServerHost(): Host {
  const { node, entry } = installCodeServer();
  const executablePath = installBrowser();

  function invocation(profile: Profile) {
    const config = join(profile.home, 'config.yaml');
    writeFileSync(config, 'auth: none\n');
    const env = { ...process.env, ...profile.env, HOME: profile.home, EXTENSIONS_GALLERY: '{}' };
    return { args: [entry, '--config', config, ...profile.flags], env };
  }

  async function start(profile: Profile, flags: string[]) {
    const { args, env } = invocation(profile);
    const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
    // In a process group of its own, so that the extension host goes with it.
    const server = spawn(node, [...args, ...SERVER_FLAGS, ...profile.trustFlags, ...flags], { env, detached: true });
    const exited = once(server, 'exit');
    const kill = () => server.exitCode === null && !server.signalCode && process.kill(-server.pid!, 'SIGKILL');
    process.once('exit', kill);
    const address = await new Promise<string>((found, fail) => {
      let log = '';
      const read = (chunk: Buffer) => {
        const match = /listening on http:\/\/(127\.0\.0\.1:\d+)/.exec((log = log.slice(-4000) + chunk));
        if (match) found(match[1]);
      };
      server.stdout.on('data', read);
      server.stderr.on('data', read);
      void exited.then(() => fail(new Error(`code-server did not start:\n${log}`)));
    });
    const page = await browser.newPage({ viewport: WINDOW_SIZE, permissions: ['clipboard-read', 'clipboard-write'] });
    const close = async () => {
      await browser.close();
      kill();
      await exited;
    };
    return { page, close, address, url: `http://${address}/?folder=${encodeURIComponent(profile.workspace)}` };
  }

  return {
    async runSuite(profile, suite) {
      // Without this option the path of the tests is ignored.
      const { page, close, address, url } = await start(profile, ['--vscode-option', 'enable-smoke-test-driver']);
      let timer: NodeJS.Timeout | undefined;
      try {
        const code = await new Promise((finish, fail) => {
          timer = setTimeout(() => fail(new Error('The editor tests did not finish.')), SUITE_TIMEOUT);
          page.on('console', (message) => {
            const line = /\[suite\] ?(.*?)(?: color: .*)?$/s.exec(message.text());
            if (line) console.log(line[1]);
          });
          const payload = JSON.stringify([
            ['extensionDevelopmentPath', `vscode-remote://${address}${resolve('.')}`],
            ['extensionTestsPath', `vscode-remote://${address}${suite}`],
          ]);
          page
            .exposeFunction('codeAutomationExit', finish)
            .then(() => page.goto(`${url}&payload=${encodeURIComponent(payload)}`, { timeout: 120_000 }))
            .catch(fail);
        });
        if (code !== 0) throw new Error('Tests failed in the extension host.');
      } finally {
        clearTimeout(timer);
        await close();
      }
    },
    async openWindow(profile, vsix) {
      const { args, env } = invocation(profile);
      execFileSync(node, [...args, '--install-extension', vsix], { env, stdio: 'pipe' });
      const { page, close, url } = await start(profile, []);
      await page.goto(url, { timeout: 120_000 });
      return { page, close };
    },
  };
}
