/** The VS Code window, as a user sees it, with the packaged extension installed. */
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Frame, Locator, Page } from 'playwright-core';
import { writeVsix } from '../../../scripts/vsix.mjs';
import { eventually } from '../../support/fixtures';
import { chooseHost } from '../hosts/choose.mjs';
import { Profile } from '../hosts/host.mjs';

let vsix: Promise<string> | undefined;

export class Workbench {
  page!: Page;
  profile!: Profile;
  private closeWindow?: () => Promise<void>;

  async start(files: Record<string, string | Buffer>, settings = {}) {
    mkdirSync('out', { recursive: true });
    this.profile = new Profile(settings);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
    vsix ??= writeVsix(resolve('out/fasta-find.vsix'));
    ({ page: this.page, close: this.closeWindow } = await (await chooseHost()).openWindow(this.profile, await vsix));
    this.page.setDefaultTimeout(60_000);
    await this.page.getByRole('tab', { name: 'FASTA Find' }).waitFor();
  }

  async stop() {
    await this.closeWindow?.();
    this.profile.remove();
  }

  write(name: string, content: string | Buffer) {
    const path = join(this.profile.workspace, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }

  read(name: string) {
    return readFileSync(join(this.profile.workspace, name));
  }

  get input() {
    return this.page.locator('.quick-input-box input');
  }

  get statusBar() {
    return this.page.locator('.statusbar');
  }

  get decorations() {
    return this.page.locator('.view-overlays .cdr[class*="TextEditorDecorationType"]');
  }

  row(name: string | RegExp) {
    return this.page.getByRole('treeitem', { name });
  }

  choice(text: string) {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  }

  /** A webview that is still loading can take the focus, which closes the palette. So it is opened until it stays. */
  palette(text: string, choice: string) {
    const patience = { timeout: 5000 };
    return eventually(async () => {
      await this.statusBar.click({ position: { x: 400, y: 8 } });
      await this.page.keyboard.press('F1');
      await this.input.fill(text, patience);
      await this.choice(choice).click({ ...patience, noWaitAfter: true });
    });
  }

  command(title: string) {
    return this.palette(`>${title}`, title);
  }

  async open(name: string) {
    await this.palette(name, name);
    await this.page.locator('.editor-group-container.active .tab.active', { hasText: name }).waitFor();
  }

  /** Runs the command, and answers both of its questions. */
  async find(pattern: string, k: number) {
    await this.command('Find approximate (k errors)');
    await this.page.getByText('(1/2)').waitFor();
    await this.input.fill(pattern);
    await this.input.press('Enter');
    await this.choice(`${k} error`).click();
  }

  async form() {
    await this.command('FASTA Find: Focus on Search View');
    return this.webview('.segments');
  }

  /** Accepts the path that a file dialog suggests. */
  async acceptPath(expected: RegExp) {
    await eventually(async () => assert.match(await this.input.inputValue(), expected));
    await this.page
      .locator('.quick-input-widget')
      .getByRole('button', { name: /^(Save|OK)$/ })
      .click();
  }

  /** The webview that holds this element. */
  webview(selector: string): Promise<Frame> {
    return eventually(async () => {
      for (const frame of this.page.frames().slice(1))
        if (await frame.locator(selector).first().isVisible()) return frame;
      throw new Error(`No webview shows ${selector}.`);
    });
  }

  /** Rests the pointer on something that may not take pointer events itself, until the hover appears. */
  hover(target: Locator, hover: Locator) {
    return eventually(async () => {
      const { x, y, width, height } = (await target.boundingBox())!;
      await this.page.mouse.move(x + width / 2, y + height / 2 + 60);
      await this.page.mouse.move(x + width / 2, y + height / 2, { steps: 5 });
      await hover.waitFor({ timeout: 4000 });
    });
  }

  async screenshot(name: string) {
    await this.page.screenshot({ path: `out/screenshots/${name}.png` });
  }
}

export const showsText = (locator: Locator, expected: RegExp) =>
  eventually(async () => assert.match((await locator.innerText()).replaceAll('\u00a0', ' '), expected));

/** The letters under each mark of a kind in the genome viewer. */
export const markedLetters = (viewer: Frame, kind: string) =>
  viewer.locator(`.mark-${kind}`).evaluateAll((marks) =>
    marks.map(({ style, parentElement }) => {
      const row = ['.coordinate', '.letters'].map((part) => parentElement!.querySelector(part)!.textContent).join('');
      return row.slice(parseInt(style.left)).slice(0, parseInt(style.width)).replaceAll(' ', '');
    }),
  );

/** One window for the suite. A failing test leaves a screenshot in out/screenshots. */
export function useWorkbench(files: () => Record<string, string | Buffer>, settings = {}) {
  const workbench = new Workbench();
  before(() => workbench.start(files(), settings));
  afterEach(async function () {
    if (this.currentTest?.isFailed())
      await workbench.screenshot(`failed-${this.currentTest.title.replace(/\W+/g, '-')}`);
    await workbench.page.keyboard.press('Escape');
    await workbench.command('View: Close All Editors');
  });
  after(() => workbench.stop());
  return workbench;
}
