import assert from 'node:assert/strict';
import type { Frame } from 'playwright-core';
import { eventually, PATTERN } from '../../support/fixtures';
import { COMPRESSED_FORMS, REFUSED_BINARY, REFUSED_TEXT, TEXT_FORMS, TYPED_PATTERNS } from '../forms';
import { markedLetters, showsText, useWorkbench } from './workbench.mjs';

const READ = Object.entries({ ...TEXT_FORMS, ...COMPRESSED_FORMS });
const REFUSED = Object.entries({ ...REFUSED_TEXT, ...REFUSED_BINARY, empty: ['', /no sequence/] as const });

describe('Files and patterns as people write them, in the genome viewer of an untrusted workspace', () => {
  const workbench = useWorkbench(
    () =>
      Object.fromEntries([
        ...READ.map(([name, { content }]) => [`${name}.fa`, content]),
        ...REFUSED.map(([, [content]], at) => [`bad-${at}.fa`, content]),
      ]),
    {
      'workbench.editorAssociations': { '*.fa': 'fastaFind.viewer' },
      'security.workspace.trust.enabled': true,
      'security.workspace.trust.startupPrompt': 'never',
    },
  );

  async function inViewer(name: string, check: (viewer: Frame) => Promise<void>) {
    await workbench.open(name);
    const viewer = await workbench.webview('.grid');
    await check(viewer);
    await workbench.command('View: Close All Editors');
    await eventually(() => assert.ok(viewer.isDetached()));
  }

  const marksPattern = (viewer: Frame) =>
    eventually(async () => assert.equal((await markedLetters(viewer, 'body')).join(''), PATTERN));

  it('searches, although the workspace is not trusted', async () => {
    await showsText(workbench.statusBar, /Restricted Mode/);
    await inViewer('gaps.fa', async (viewer) => {
      await workbench.find(PATTERN, 0);
      await marksPattern(viewer);
    });
  });

  it('marks the right letters of every form of file', async () => {
    await workbench.command('Find Approximate in Files');
    await (await workbench.form()).getByLabel('Pattern').fill(PATTERN);
    await workbench.page.getByText(`${READ.length} hits in ${READ.length} of`).waitFor();
    for (const [name, { record = 'seq' }] of READ) {
      await inViewer(`${name}.fa`, async (viewer) => {
        await marksPattern(viewer);
        assert.equal(await viewer.locator('.picker').innerText(), record, name);
      });
    }
  });

  it('says what a file is that is not FASTA', async () => {
    for (const [at, [, [, reason]]] of REFUSED.entries()) {
      await inViewer(`bad-${at}.fa`, (viewer) => showsText(viewer.getByRole('alert'), reason));
    }
  });

  it('takes a pattern in every typed form', () =>
    inViewer('numbered.fa', async (viewer) => {
      const form = await workbench.form();
      await form.getByLabel('Scope').selectOption('file');
      for (const pattern of TYPED_PATTERNS) {
        await form.getByLabel('Pattern').fill('');
        await viewer.locator('.mark-body').waitFor({ state: 'detached' });
        await form.getByLabel('Pattern').fill(pattern);
        await marksPattern(viewer);
      }
    }));
});
