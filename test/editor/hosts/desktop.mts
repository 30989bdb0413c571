import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath, runTests } from '@vscode/test-electron';
import { _electron } from 'playwright-core';
import { type Host, TOOLS, WINDOW_SIZE } from './host.mjs';

const QUIET = ['--skip-welcome', '--skip-release-notes', '--no-sandbox'];

export async function desktopHost(): Promise<Host> {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error('there is no display');
  }
  const executablePath = await downloadAndUnzipVSCode({ cachePath: join(TOOLS, 'desktop') });
  return {
    async runSuite(profile, suite) {
      await runTests({
        vscodeExecutablePath: executablePath,
        extensionDevelopmentPath: resolve('.'),
        extensionTestsPath: suite,
        extensionTestsEnv: profile.env,
        launchArgs: [profile.workspace, ...profile.flags],
      });
    },
    async openWindow(profile, vsix) {
      const shell = process.platform === 'win32';
      const command = [resolveCliPathFromVSCodeExecutablePath(executablePath), ...profile.flags];
      const [cli, ...args] = [...command, '--install-extension', vsix].map((word) => (shell ? `"${word}"` : word));
      execFileSync(cli, args, { shell });
      const env = { ...process.env, ...profile.env };
      const app = await _electron.launch({
        executablePath,
        env,
        args: [profile.workspace, ...profile.flags, ...profile.trustFlags, ...QUIET],
      });
      const page = await app.firstWindow();
      await page.setViewportSize(WINDOW_SIZE);
      return { page, close: () => app.close() };
    },
  };
}
