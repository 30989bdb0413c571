import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { eventually, filler, ONE_SUBSTITUTION, PATTERN, record, SMALL } from '../../support/fixtures';
import { showsText, useWorkbench } from './workbench.mjs';

const contigs = () => Array.from({ length: 100_000 }, (_, at) => record(`contig${at}`, filler(30, at))).join('');

describe('The genome viewer', () => {
  const workbench = useWorkbench(
    () => ({
      'large.fa': record('large', `${filler(53_000_000)}${ONE_SUBSTITUTION}${filler(475)}CCCCG`),
      'packed.fa.gz': gzipSync(SMALL + record('last', filler(2_000_000) + ONE_SUBSTITUTION + filler(100))),
      'small.fa': SMALL,
      'lambda.fa.gz': gzipSync(readFileSync('examples/lambda.fa')),
      'contigs.fa.gz': gzipSync(contigs()),
      'changing.fa.gz': gzipSync(SMALL),
      'broken.fa.gz': gzipSync(SMALL).subarray(0, 60),
    }),
    { 'fastaFind.autoIndexLimit': 1 },
  );
  const viewerOn = async (name: string) => (await workbench.open(name), workbench.webview('.grid'));
  const clipboardHolds = (expected: string) =>
    eventually(async () => assert.equal(await workbench.page.evaluate(() => navigator.clipboard.readText()), expected));

  it('goes to a hit from the density track, as pictured in the manual', async () => {
    const viewer = await viewerOn('lambda.fa.gz');
    await workbench.find('TATCACCGCCAGTGGTA', 4);
    await workbench.row(/^35,591–35,607/).waitFor();
    await viewer.locator('.bin[title*="35,591–35,607"]').click();
    await showsText(viewer.locator('.footer'), /35,591–35,607/);
    await viewer.getByLabel('Sequence').evaluate((grid) => {
      grid.dispatchEvent(new PointerEvent('pointerleave'));
      grid.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
      // Longer than a hover outlasts the pointer.
      return new Promise((waited) => setTimeout(waited, 400));
    });
    await showsText(viewer.getByRole('tooltip'), /exact match/);
    await workbench.screenshot('viewer');
  });

  it('opens gzip, jumps to a hit near the end, and shows its hover and details', async () => {
    const viewer = await viewerOn('packed.fa.gz');
    await showsText(viewer.locator('.footer'), /Record 1 of 3 · 300 bp/);
    await workbench.find(PATTERN, 2);
    await workbench.row(/^2,000,001–2,000,020/).click();
    await showsText(viewer.locator('.footer'), /Record 3 of 3[^]*2,000,001–2,000,020/);
    await workbench.hover(viewer.locator('.mark-difference'), viewer.getByRole('tooltip'));
    await showsText(viewer.getByRole('tooltip'), new RegExp(`match +2,000,001 ${ONE_SUBSTITUTION} 2,000,020`));
    assert.equal(await viewer.locator('.bin').count(), 1);
    await viewer.getByText('Show details').click();
    await showsText((await workbench.webview('.alignment')).locator('h1'), /last:\s*2,000,001–2,000,020/);
  });

  it('takes over from a text tab of more than 50 MiB, and scrolls to the last base', async () => {
    await workbench.open('large.fa');
    await workbench.page.getByRole('button', { name: 'Open in Genome Viewer' }).first().waitFor();
    await workbench.page.locator('.notification-toast', { hasText: 'large.fa is too large' }).waitFor();
    await workbench.find(PATTERN, 1);
    const viewer = await workbench.webview('.grid');
    await workbench.hover(viewer.locator('.mark-difference'), viewer.getByRole('tooltip'));
    await showsText(viewer.getByRole('tooltip'), /large:53,000,001–53,000,020\s+\+ strand · 1 error/);
    await viewer.getByLabel('Sequence').press('Control+Home');
    await showsText(viewer.locator('.row').first(), /^\s*1\s/);
    await viewer.getByLabel('Sequence').press('Control+End');
    await showsText(viewer.locator('.row').last(), /CCCCG\s*$/);
    await showsText(workbench.statusBar, /large:53,000,500/);
    await showsText(workbench.statusBar, /No index/);
  });

  it('opens from a text tab, selects, copies, and searches from the selection', async () => {
    await workbench.open('small.fa');
    await workbench.page.locator('.editor-actions').getByRole('button', { name: 'Open in Genome Viewer' }).click();
    const viewer = await workbench.webview('.grid .letters');
    await viewer.getByLabel('Go to').fill('second:11-29');
    await viewer.getByLabel('Go to').press('Enter');
    await showsText(viewer.locator('.footer'), /19 bp selected/);
    await viewer.getByLabel('Sequence').press('Shift+ArrowRight');
    await viewer.getByLabel('Sequence').press('Control+c');
    await clipboardHolds(PATTERN);
    await viewer.getByRole('button', { name: 'Copy reverse complement' }).click();
    await clipboardHolds('TCGGACTTGAGCCTGTAATC');
    await viewer.getByLabel('Go to').fill('first:51-70');
    await viewer.getByLabel('Go to').press('Enter');
    await showsText(viewer.locator('.footer'), /51–70/);
    await viewer.getByRole('button', { name: /^Find approximate/ }).click();
    await eventually(async () => assert.equal(await workbench.input.inputValue(), ONE_SUBSTITUTION));
  });

  it('keeps its place while another tab is in front', async () => {
    const viewer = await viewerOn('packed.fa.gz');
    await viewer.getByLabel('Go to').fill('last:1,500,001-1,500,010');
    await viewer.getByLabel('Go to').press('Enter');
    await showsText(viewer.locator('.footer'), /10 bp selected/);
    await workbench.open('small.fa');
    const again = await viewerOn('packed.fa.gz');
    await showsText(again.locator('.footer'), /Record 3 of 3[^]*1,500,001–1,500,010/);
    await again.locator('.selection').first().waitFor();
  });

  it('picks one of 100,000 records', async () => {
    const viewer = await viewerOn('contigs.fa.gz');
    await showsText(viewer.locator('.footer'), /Record 1 of 100,000/);
    await viewer.getByRole('button', { name: 'Choose a record' }).click();
    await workbench.input.fill('contig99998');
    await workbench.choice('contig99998').click();
    await showsText(viewer.locator('.footer'), /Record 99,999 of 100,000/);
    await showsText(viewer.locator('.letters'), new RegExp(`^${filler(10, 99_998)} `));
  });

  it('follows a file that changes on disk', async () => {
    const viewer = await viewerOn('changing.fa.gz');
    await workbench.find(PATTERN, 2);
    await workbench.page.getByText('3 hits in changing.fa.gz').waitFor();
    workbench.write('changing.fa.gz', gzipSync(record('replaced', `CCCCCCCCCC${PATTERN}`)));
    await showsText(viewer.locator('.letters'), /^CCCCCCCCCC GATTACAGGC/);
    await workbench.page.getByText('1 hit in changing.fa.gz').waitFor();
    await eventually(async () => assert.equal(await viewer.locator('.mark-body').count(), 1));
  });

  it('says why a file cannot be read', async () => {
    await showsText((await viewerOn('broken.fa.gz')).getByRole('alert'), /gzip/);
  });
});
