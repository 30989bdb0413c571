import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import type { Frame } from 'playwright-core';
import { Frame as PlotFrame } from '../../../media/plot/scene';
import { eventually, HOSTILE_NAME, QUERY, record, REFERENCE, SHARED } from '../../support/fixtures';
import { showsText, useWorkbench } from './workbench.mjs';

describe('The dot plot', () => {
  const workbench = useWorkbench(
    () => ({
      'a.fa': REFERENCE,
      'b.fa.gz': gzipSync(QUERY.replace('qry', HOSTILE_NAME)),
      'repeats.fa': record('r', `${SHARED[1].slice(0, 30)}N`.repeat(1010)),
    }),
    // Revealing the file that has just opened would undo a selection of two.
    { 'explorer.autoReveal': false },
  );

  /** Where a pair of residues lies on the canvas, while all 1,000 by 1,000 are on show. */
  async function positionOf(plot: Frame, x: number, y: number) {
    await plot.locator('canvas[aria-busy=false]').waitFor();
    const { width, height } = (await plot.locator('canvas').boundingBox())!;
    const frame = new PlotFrame(width, height, { x: 0, y: 0, width: 1000, height: 1000 });
    return { position: { x: frame.x(x), y: frame.y(y) } };
  }

  async function plotOfBoth() {
    await workbench.command('View: Show Explorer');
    await workbench.row(/^a\.fa/).click();
    await workbench.row(/^b\.fa/).click({ modifiers: ['ControlOrMeta'] });
    await workbench.row(/^b\.fa/).click({ button: 'right' });
    await workbench.page.getByRole('menuitem', { name: 'Find maximal exact matches' }).click({ delay: 300 });
    await workbench.page.getByText('The least length of a match').waitFor();
    await workbench.input.press('Enter');
    return workbench.webview('canvas');
  }

  it('opens on two files from the Explorer, and follows a click into both', async () => {
    const plot = await plotOfBoth();
    await showsText(plot.locator('.footer'), /2 matches\s+They cover 60\.0% of a\.fa and 60\.0% of b\.fa\.gz/);
    await plot.locator('canvas').hover(await positionOf(plot, 750, 900));
    await showsText(plot.getByRole('tooltip'), /200 bp, − strand\s+ref:701–900 a\.fa/);
    assert.ok((await plot.getByRole('tooltip').innerText()).includes(`${HOSTILE_NAME}:751–950`));
    await plot.locator('canvas').click(await positionOf(plot, 750, 900));
    await showsText((await workbench.webview('.grid')).locator('.footer'), /751–950 · 200 bp selected/);
    await workbench.page.locator('.monaco-editor .selected-text').first().waitFor();
    await workbench.screenshot('plot');
    await workbench.page.locator('.tab', { hasText: /^a\.fa/ }).click();
    await showsText(workbench.statusBar, /ref:701 \(200 selected\)/);
  });

  it('filters, zooms and pans by keyboard and mouse, and saves what it shows', async () => {
    const plot = await plotOfBoth();
    const canvas = plot.locator('canvas');
    const firstInView = async (expected: RegExp) => {
      for (const key of ['Escape', 'n']) await canvas.press(key);
      await showsText(plot.getByRole('tooltip'), expected);
    };
    await firstInView(/^400 bp/);
    await canvas.hover(await positionOf(plot, 990, 990));
    await workbench.page.mouse.wheel(0, -400);
    await eventually(async () => {
      for (const key of ['Escape', 'n']) await canvas.press(key);
      assert.match(await plot.getByRole('tooltip').innerText(), /^200 bp/);
    });
    for (let step = 0; step < 10; step++) for (const key of ['ArrowLeft', 'ArrowDown']) await canvas.press(key);
    await firstInView(/^400 bp/);
    await canvas.press('0');
    const [from, to] = [await positionOf(plot, 600, 990), await positionOf(plot, 990, 600)];
    await workbench.page.keyboard.down('Shift');
    await canvas.dragTo(canvas, { sourcePosition: from.position, targetPosition: to.position });
    await workbench.page.keyboard.up('Shift');
    await firstInView(/^200 bp/);
    await canvas.dragTo(canvas, {
      sourcePosition: (await positionOf(plot, 10, 10)).position,
      targetPosition: (await positionOf(plot, 990, 990)).position,
    });
    await firstInView(/^400 bp/);
    await canvas.press('0');

    await plot.getByRole('button', { name: 'Save as SVG' }).click();
    await workbench.acceptPath(/a\.dot-plot\.svg$/);
    const svg = await eventually(() => /[^]*<\/svg>/.exec(`${workbench.read('a.dot-plot.svg')}`)![0]);
    assert.equal(svg.match(/id="(forward|reverse)" d="M[^M"]+"/g)?.length, 2);
    assert.ok(svg.includes('&lt;img') && !svg.includes('<img'));

    await plot.getByRole('slider').press('End');
    await showsText(plot.locator('.footer'), /The longest 1 of 2 matches\s+They cover 40\.0%/);
    await plot.getByRole('button', { name: 'Save as PNG' }).click();
    await workbench.acceptPath(/a\.dot-plot\.png$/);
    await eventually(() => assert.equal(workbench.read('a.dot-plot.png').toString('latin1', 1, 4), 'PNG'));
  });

  it('keeps the longest million matches of a file with itself, and says so', async () => {
    await workbench.open('repeats.fa');
    await workbench.command('Find maximal exact matches');
    await workbench.choice('Itself').click();
    await workbench.page.getByText('The least length of a match').waitFor();
    await workbench.input.press('Enter');
    const plot = await workbench.webview('canvas[aria-busy=false]');
    await showsText(plot.locator('.footer'), /The longest 1,000,000 of 1,019,090 matches\s+They cover at least 96\.7%/);
    await workbench.page.getByText(/1,019,090 matches within repeats\.fa .* Showing the 100,000 longest/).waitFor();
  });
});
