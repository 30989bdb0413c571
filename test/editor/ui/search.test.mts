import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { eventually, filler, HOSTILE_NAME, ONE_SUBSTITUTION, PATTERN, record, SMALL } from '../../support/fixtures';
import { WINDOW_SIZE } from '../hosts/host.mjs';
import { showsText, useWorkbench } from './workbench.mjs';

const OPERATOR = 'TATCACCGCCAGTGGTA';

describe('The installed extension', () => {
  const workbench = useWorkbench(() => ({
    'lambda.fa': readFileSync('examples/lambda.fa'),
    'small.fa': SMALL,
    'plasmids/a.fa': SMALL,
    'plasmids/b.fa': SMALL,
    'one-line.fa': `>one\n${filler(200_000)}${PATTERN}${filler(1000)}\n`,
    'hostile.fa': record(`${HOSTILE_NAME} <b>bold</b>`, filler(20) + PATTERN),
  }));
  const hover = () => workbench.page.locator('.monaco-hover:visible', { hasText: 'Show details' });

  /** The language server of this window: no other is started from the profile's extensions. */
  const serverIds = () =>
    execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => line.includes(workbench.profile.home) && line.includes('dist/server.js'))
      .map((line) => parseInt(line));

  it('goes from the palette to decoration, hover, tree and details, as pictured in the README', async () => {
    const { page } = workbench;
    await workbench.open('lambda.fa');
    await workbench.command('Find approximate (k errors)');
    await page.getByText('(1/2)').waitFor();
    await workbench.input.fill('TATC?');
    await showsText(page.locator('.quick-input-message'), /"\?" at position 5/);
    await workbench.input.fill(OPERATOR);
    await workbench.input.press('Enter');
    await showsText(workbench.choice('3 errors'), /by chance/);
    await workbench.choice('3 errors').click();

    await workbench.row(/^35,591–35,607, \+ strand, exact/).click();
    await showsText(workbench.statusBar, /NC_001416\.1:35,591 \(17 selected\)/);
    await workbench.hover(workbench.decorations.first(), hover());
    await showsText(hover(), new RegExp(`pattern +1 ${OPERATOR} 17`));
    await hover().getByText('Show details').first().click();
    const details = await workbench.webview('.alignment');
    await showsText(details.locator('.funnel'), /verified\s+\d+\s+Hits\s+5/);

    await details.getByRole('button', { name: /^37,998–38,014/ }).click();
    await showsText(details.locator('h1'), /37,998–38,014/);
    await showsText(details.locator('.bracket'), /seed 01*0/);
    assert.equal(await details.locator('.part').count(), 5);
    assert.equal(await details.evaluate(async () => (await document.fonts.load('16px codicon')).length), 1);
    await page.locator('.tab', { hasText: 'lambda.fa' }).click();
    await showsText(workbench.statusBar, /NC_001416\.1:37,998 /);
    await showsText(workbench.statusBar, /Indexed/);
    // The hit runs on into the next line, where its hover leaves the details uncovered.
    await workbench.hover(workbench.decorations.and(page.locator('[style*="left:0px"]')), hover());
    await showsText(hover(), /37,998–38,014/);
    await workbench.screenshot('screenshot');

    await details.getByRole('button', { name: 'Next hit' }).press('Enter');
    await eventually(async () => assert.doesNotMatch(await details.locator('h1').innerText(), /37,998/));
  });

  it('searches as the user types in the form', async () => {
    await workbench.open('small.fa');
    await workbench.command('Focus on Search View');
    const form = await workbench.webview('#note');
    await form.getByLabel('Most errors').fill('1');
    await form.getByLabel('Pattern').fill('');
    await form.getByLabel('Pattern').pressSequentially(PATTERN);
    await workbench.page.getByText('3 hits in small.fa').waitFor();
    await form.getByRole('button', { name: 'Mismatches only' }).click();
    await workbench.page.getByText('2 hits in small.fa').waitFor();
    await form.getByLabel('Strand').selectOption('reverse');
    await workbench.page.getByText(/No hits for .* up to 1 mismatch on the reverse strand/).waitFor();
    await form.getByLabel('Pattern').fill('GAT#');
    await showsText(form.locator('#note'), /"#" at position 4/);
    await form.getByLabel('Strand').selectOption('both');
    await form.getByRole('button', { name: 'Mismatches only' }).click();
  });

  it('waits for a file, steps on with Enter, and does not pass one file off as another', async () => {
    const { page } = workbench;
    const form = await workbench.form();
    await form.getByLabel('Most errors').fill('1');
    await form.getByLabel('Pattern').fill(PATTERN);
    await showsText(form.locator('#note'), /No FASTA file is open/);
    await workbench.open('small.fa');
    await page.getByText('3 hits in small.fa').waitFor();
    for (const place of [/first:51 /, /first:201 /]) {
      await form.getByLabel('Pattern').press('Enter');
      await showsText(workbench.statusBar, place);
    }
    await workbench.open('hostile.fa');
    await showsText(form.locator('#note'), /Press Enter to search hostile.fa/);
    await form.getByLabel('Pattern').press('Enter');
    await page.getByText('1 hit in hostile.fa').waitFor();
    await showsText(form.locator('#note'), /by chance$/);
  });

  it('keeps a hit in view when its details narrow the editor', async () => {
    const { page } = workbench;
    await page.setViewportSize({ width: 1280, height: 720 });
    try {
      await workbench.open('lambda.fa');
      await workbench.find(OPERATOR, 0);
      await showsText(workbench.statusBar, /:35,591 /);
      await workbench.command('Show Hit Details');
      await workbench.webview('.alignment');
      await showsText(page.locator('.margin-view-overlays').first(), /\b510\b/);
    } finally {
      await page.setViewportSize(WINDOW_SIZE);
    }
  });

  it('prefills the pattern from a selection across lines', async () => {
    await workbench.open('small.fa');
    await workbench.command('Go to Record or Position');
    await workbench.input.fill('first:51-70');
    await workbench.choice('Go to 51–70').click();
    await showsText(workbench.statusBar, /first:51 \(20 selected\)/);
    await workbench.page.keyboard.press(process.platform === 'darwin' ? 'Meta+Control+a' : 'Control+Alt+f');
    await eventually(async () => assert.equal(await workbench.input.inputValue(), ONE_SUBSTITUTION));
  });

  it('searches a folder from the context menu of the Explorer', async () => {
    const { page } = workbench;
    await workbench.command('View: Show Explorer');
    await workbench.row(/^plasmids/).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Find Approximate in Files' }).click({ delay: 300 });
    const form = await workbench.webview('[aria-label="Files to exclude"]');
    await form.getByLabel('Most errors').fill('1');
    await form.getByLabel('Pattern').fill(PATTERN);
    await page.getByText('6 hits in 2 of 2 files').waitFor();
    await form.getByLabel('Files to exclude').fill('b.fa');
    await page.getByText('3 hits in a.fa').waitFor();
  });

  it('shows a hit far along a one-line record', async () => {
    await workbench.open('one-line.fa');
    await workbench.find(PATTERN, 1);
    await showsText(workbench.statusBar, /one:200,001/);
    await workbench.hover(workbench.decorations.first(), hover());
    await showsText(hover(), /one:200,001–200,020/);
  });

  it('shows a hostile header as plain text everywhere', async () => {
    const shows = (locator: ReturnType<typeof hover>, text = HOSTILE_NAME) =>
      eventually(async () => assert.ok((await locator.innerText()).replaceAll('\u200b', '').includes(text)));
    await workbench.open('hostile.fa');
    await workbench.find(PATTERN, 1);
    await shows(workbench.row(/zap/));
    await shows(workbench.statusBar, '<img/src=x>$(zap)');
    await workbench.hover(workbench.decorations.first(), hover());
    await shows(hover());
    assert.equal(await hover().locator('a').count(), 1);
    await hover().getByText('Show details').click();
    const details = await workbench.webview('.alignment');
    await shows(details.locator('h1'));
    assert.equal(await details.locator('img, b').count(), 0);
    const policy = await details.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute('content');
    assert.match(policy!, /^default-src 'none';(?!.*unsafe)/);
    await workbench.open('hostile.fa');
    await workbench.command('Go to Record or Position');
    await shows(workbench.choice('zap'));
  });

  it('restarts a killed server, says so once, and searches again', async () => {
    await workbench.open('small.fa');
    const [killed] = await eventually(() => (assert.equal(serverIds().length, 1), serverIds()));
    process.kill(killed, 'SIGKILL');
    await workbench.page.locator('.notification-toast', { hasText: 'was restarted' }).waitFor();
    await workbench.find(PATTERN, 2);
    await workbench.page.getByText('3 hits in small.fa').waitFor();
    await workbench.command('Notifications: Show Notifications');
    await showsText(workbench.page.locator('.notifications-center'), /was restarted/);
    assert.equal(await workbench.page.locator('.notifications-center .notification-list-item').count(), 1);
  });

  it('leaves no server behind when its window goes', async () => {
    await workbench.open('small.fa');
    const [server] = await eventually(() => (assert.equal(serverIds().length, 1), serverIds()));
    const reloaded = workbench.page.waitForEvent('load');
    await workbench.command('Developer: Reload Window');
    await reloaded;
    await eventually(() => assert.ok(!serverIds().includes(server)));
    await showsText(workbench.statusBar, /Indexed/);
  });
});
