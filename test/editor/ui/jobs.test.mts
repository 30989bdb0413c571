import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  eventually,
  filler,
  HOSTILE_NAME,
  PATTERN,
  PLASMID,
  record,
  REVERSE_PRIMER,
  SMALL,
} from '../../support/fixtures';
import { markedLetters, showsText, useWorkbench } from './workbench.mjs';

describe('Jobs in the search form', () => {
  const workbench = useWorkbench(() => ({
    'lambda.fa': readFileSync('examples/lambda.fa'),
    'primers.csv': readFileSync('examples/primers.csv'),
    'small.fa': SMALL,
    'plasmid.fa.gz': gzipSync(PLASMID),
    'guides.fa.gz': gzipSync(record('r', `${filler(30)}TTTC${PATTERN}AGG${filler(30)}`)),
    'globin.faa': record('p', 'MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMFLSFPTTKTYFPHF'),
  }));

  async function formFor(file: string, mode: string) {
    await workbench.open(file);
    const form = await workbench.form();
    await form.locator('.segments').getByText(mode).click();
    return form;
  }

  const unfold = (form: Awaited<ReturnType<typeof formFor>>) =>
    form.locator('details').evaluate((details) => details.setAttribute('open', ''));

  it('takes a pasted table for a list, keeps hostile names plain, and exports from the tree', async () => {
    const { page } = workbench;
    const form = await formFor('small.fa', 'Sequence');
    await form.getByLabel('Most errors').fill('2');
    await page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      `${HOSTILE_NAME}\t${PATTERN}\nabsent\t${REVERSE_PRIMER}\n`,
    );
    await form.getByLabel('Pattern').press('ControlOrMeta+v');
    await showsText(form.locator('#note'), /2 patterns/);
    await showsText(workbench.row(/absent/), /no hits/);
    assert.ok((await workbench.row(/zap/).innerText()).includes(HOSTILE_NAME));
    const label = () =>
      page
        .locator('.view-line span[class*="TextEditorDecorationType"]')
        .evaluateAll((spans) => spans.map((span) => getComputedStyle(span, '::after').content));
    await eventually(async () => assert.ok((await label()).includes(`"${HOSTILE_NAME}"`)));
    await workbench.command('Show Hit Details');
    const details = await workbench.webview('.alignment');
    assert.ok((await details.locator('.chips').innerText()).includes(HOSTILE_NAME));

    await workbench.row(/absent/).hover();
    await page.getByRole('button', { name: 'Export Results' }).click();
    await workbench.choice('BED').click();
    await workbench.acceptPath(/small\.hits\.bed$/);
    await page.locator('.notification-toast', { hasText: 'Wrote 3 hits to small.hits.bed' }).waitFor();
    assert.equal(`${workbench.read('small.hits.bed')}`.trimEnd().split('\n').length, 3);
    await workbench.command('Notifications: Clear All Notifications');
  });

  it('joins two pasted lines, says so, and takes them as a list on request', async () => {
    const form = await formFor('small.fa', 'List');
    await form.getByLabel('List', { exact: true }).last().fill('');
    await form.locator('.segments').getByText('Sequence').click();
    await workbench.page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      `${filler(10, 4)}${PATTERN}\n${filler(20, 5)}`,
    );
    await form.getByLabel('Pattern').fill('');
    await form.getByLabel('Pattern').press('ControlOrMeta+v');
    await showsText(form.locator('#note'), /^50 bp[^]*two lines are joined/);
    await workbench.row(/^1–50, \+ strand, exact/).waitFor();
    await form.locator('.segments').getByText('List').click();
    await showsText(form.locator('#note'), /2 patterns/);
  });

  it('finds PCR products from a file of pairs and draws the primers, as pictured in the manual', async () => {
    await workbench.open('lambda.fa');
    await workbench.command('Find PCR products');
    const form = await workbench.form();
    await form.getByRole('button', { name: 'Choose a file' }).click();
    await workbench.choice('primers.csv').click();
    await showsText(form.locator('#note'), /3 primer pairs/);
    await showsText(workbench.row(/^cos/), /no products/);
    await form.getByRole('button', { name: 'Stop using this file' }).click();
    await form.getByLabel('Forward primer').fill('GATGAGTTCGTGTCCGTACAAC');
    await form.getByLabel('Reverse primer').fill('GGTTATCGAAATCAGCCACTGC');
    await workbench.row(/500 bp +1 error, near a 3′ end/).click();
    await workbench.command('Show Hit Details');
    const details = await workbench.webview('.product');
    await showsText(details.locator('.product'), /forward · exact\s+reverse · 1 error\s+7,131\s+500 bp\s+7,630/);
    assert.equal(await details.locator('.warning').count(), 1);
    await workbench.screenshot('products');
    await unfold(form);
    await form.getByLabel('must match exactly').fill('3');
    await workbench.page.getByText('No products in lambda.fa').waitFor();
    await form.getByLabel('must match exactly').fill('');
  });

  it('marks the PAM of a preset, or of any letters, in the viewer and the details', async () => {
    await workbench.open('guides.fa.gz');
    const viewer = await workbench.webview('.grid');
    await workbench.command('Find CRISPR Guide Sites');
    const form = await workbench.form();
    await form.getByLabel('Pattern').fill(`${PATTERN}AGG`);
    await showsText(form.locator('#note'), /If AGG is the PAM/);
    await form.getByLabel('Pattern').fill(PATTERN);
    const marksPam = (letters: string) =>
      eventually(async () => assert.equal((await markedLetters(viewer, 'pam')).join(''), letters));
    await marksPam('AGG');
    await form.getByLabel('CRISPR nuclease').selectOption('Cas12a');
    await marksPam('TTTC');
    await form.getByLabel('CRISPR nuclease').selectOption('other');
    await form.getByLabel('PAM letters').fill('yc');
    await marksPam('TC');
    await workbench.hover(viewer.locator('.mark-pam'), viewer.getByRole('tooltip'));
    await showsText(viewer.getByRole('tooltip'), /5′ PAM TC/);
    await viewer.getByText('Show details').click();
    const details = await workbench.webview('.alignment');
    assert.equal((await details.locator('.pam').allInnerTexts()).join('').replace(/\s/g, ''), 'TC');
    await workbench.screenshot('guides');
  });

  it('hides the strand and the PAM for proteins, and searches without them', async () => {
    const form = await formFor('small.fa', 'Sequence');
    await form.getByLabel('Strand').selectOption('reverse');
    await workbench.open('globin.faa');
    await form.getByLabel('Strand').waitFor({ state: 'hidden' });
    await form.getByLabel('Pattern').fill('EALERMFISF');
    await workbench.row(/^28–37, 1 error/).waitFor();
    await workbench.open('small.fa');
    await form.getByLabel('Strand').selectOption('both');
    await showsText(form.locator('#note'), /looks like a protein pattern/);
    await unfold(form);
    await form.getByLabel('CRISPR nuclease').selectOption('none');
  });

  it('draws a named hit and a product at both ends of a circle in the viewer', async () => {
    const form = await formFor('plasmid.fa.gz', 'List');
    const viewer = await workbench.webview('.grid');
    await form.getByLabel('List', { exact: true }).last().fill(`>${HOSTILE_NAME}\n${PATTERN}`);
    await workbench.page.getByText(/No hits for .* in plasmid/).waitFor();
    await unfold(form);
    await form.getByLabel('Circular records').check();
    await eventually(async () =>
      assert.deepEqual(await markedLetters(viewer, 'body'), [PATTERN.slice(8), PATTERN.slice(0, 8)]),
    );
    assert.deepEqual(await viewer.locator('.label').allInnerTexts(), [HOSTILE_NAME, HOSTILE_NAME]);
    await form.locator('.segments').getByText('PCR').click();
    await form.getByLabel('Forward primer').fill(PATTERN);
    await form.getByLabel('Reverse primer').fill(REVERSE_PRIMER);
    await workbench.row(/^193–72/).click();
    await eventually(async () => assert.equal((await markedLetters(viewer, 'between')).join(''), filler(40)));
    await workbench.command('Show Hit Details');
    await showsText((await workbench.webview('.product')).locator('.chips'), /crosses the origin/);
    await workbench.screenshot('circle');
  });

  it('opens the example and searches it from the walkthrough', async () => {
    const { page } = workbench;
    await workbench.command('Welcome: Open Walkthrough');
    await workbench.choice('Get started with FASTA Find').click();
    await page.getByRole('button', { name: 'Open Example', exact: true }).click();
    await page.locator('.tab', { hasText: 'lambda.fa' }).waitFor();
    await page.getByText('Find a sequence, with errors', { exact: true }).click();
    await page.getByRole('button', { name: 'Find It', exact: true }).click();
    await page.getByText('5 hits in lambda.fa').waitFor();
    await page.getByText('Primers, guides and lists', { exact: true }).click();
    await page.getByRole('button', { name: 'Try Two Primers' }).click();
    await page.getByText('1 product in lambda.fa').waitFor();
    await workbench.command('Export Results');
    await workbench.choice('TSV').click();
    await workbench.acceptPath(/genomes.lambda\.products\.tsv$/);
    await eventually(() => assert.match(`${workbench.read('lambda.products.tsv')}`, /\t7131\t7630\t/));
  });
});
