import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import envPaths from 'env-paths';
import type { Page } from 'playwright-core';

/** A real VS Code. */
export interface Host {
  /** Runs a bundled Mocha suite inside the extension host, and rejects if a test fails. */
  runSuite(profile: Profile, suite: string): Promise<void>;
  /** Installs the package and opens a window on the profile's workspace. */
  openWindow(profile: Profile, vsix: string): Promise<{ page: Page; close(): Promise<void> }>;
}

/** Where editors and browsers are kept between runs. */
export const TOOLS = process.env.FASTA_FIND_TEST_TOOLS ?? envPaths('fasta-find-tests', { suffix: '' }).cache;

export const WINDOW_SIZE = { width: 1600, height: 900 };

const SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.fontSize': 12,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.simpleDialog.enable': true,
  'git.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'window.dialogStyle': 'custom',
  'window.titleBarStyle': 'custom',
  'workbench.colorTheme': 'Dark Modern',
  'workbench.editorLargeFileConfirmation': 2048,
  'workbench.enableExperiments': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** A throw-away user: settings, extensions, saved indexes and a workspace. */
export class Profile {
  readonly home = realpathSync(mkdtempSync(join(tmpdir(), 'fasta-find-')));
  readonly workspace = join(this.home, 'genomes');
  readonly flags = ['--user-data-dir', join(this.home, 'data'), '--extensions-dir', join(this.home, 'extensions')];
  readonly env = { FASTA_FIND_CACHE: join(this.home, 'indexes'), FASTA_FIND_GREP: process.env.FASTA_FIND_GREP ?? '' };

  readonly trustFlags: string[];

  constructor(settings: Record<string, unknown> = {}) {
    this.trustFlags = settings['security.workspace.trust.enabled'] ? [] : ['--disable-workspace-trust'];
    mkdirSync(this.workspace);
    mkdirSync(join(this.home, 'data', 'User'), { recursive: true });
    writeFileSync(join(this.home, 'data', 'User', 'settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  }

  remove() {
    rmSync(this.home, { recursive: true, force: true, maxRetries: 10 });
  }
}
