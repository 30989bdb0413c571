import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import type { FindMatchesResult } from '../../../src/compare/matches-command';
import type { FindProductsResult } from '../../../src/search/products-command';
import {
  AMPLICON,
  eventually,
  filler,
  HOSTILE_NAME,
  ONE_SUBSTITUTION,
  PATTERN,
  PLASMID,
  QUERY,
  record,
  REFERENCE,
  REVERSE_PRIMER,
  SHARED,
  SMALL,
  TEMPLATES,
} from '../../support/fixtures';
import {
  decorated,
  find,
  hoverAt,
  labels,
  open,
  reset,
  run,
  treeMessage,
  treeRows,
  withSetting,
  write,
} from './editor';

const PRIMERS = { forward: PATTERN, reverse: REVERSE_PRIMER };
const findProducts = (argument: object) => run<FindProductsResult>('findProducts', argument);
const findMatches = (argument: object) => run<FindMatchesResult>('findMatches', { plot: false, ...argument });

const shows = (editor: vscode.TextEditor, style: RegExp | undefined, expected: string[]) =>
  eventually(async () => assert.deepEqual(await decorated(editor, style), expected));

/** Without the escapes of Markdown. */
const hoverText = async (editor: vscode.TextEditor, line: number, character: number) =>
  (await hoverAt(editor, new vscode.Position(line, character))).replaceAll('\\', '');

describe('Pattern lists', () => {
  beforeEach(reset);
  const table = `Name;Sequence\nprobe;${PATTERN}\nabsent;${REVERSE_PRIMER}\n`;

  it('groups hits by pattern, shows patterns with none, and names the pattern inline', async () => {
    const editor = await open('listed.fa', SMALL);
    await find({ listUri: write('list.csv', table), k: 2 });
    const rows = await treeRows(true);
    assert.deepEqual(
      rows.filter((row) => row[0] !== ' '),
      ['probe | 1 exact, 2 with 1 error', 'absent | no hits'],
    );
    assert.deepEqual(await treeRows(), ['probe', ' first', '  51–70', '  201–219', ' second', '  11–30', 'absent']);
    await eventually(async () => assert.match(await treeMessage(), /1 of 2 patterns found nothing/));
    await eventually(async () => assert.deepEqual(await labels(editor), ['1 probe', '4 probe', '7 probe']));
    assert.match(await hoverText(editor, 2, 3), /probe · \+ strand · 1 error/);
  });

  it('follows a list that is edited, changes on disk, or goes wrong', async () => {
    await open('listed.fa', SMALL);
    const patterns = (expected: string[]) =>
      eventually(async () =>
        assert.deepEqual(
          (await treeRows()).filter((row) => row[0] !== ' '),
          expected,
        ),
      );
    const listUri = write('followed [1].csv', table);
    await find({ listUri, k: 2 });
    // The folder's watcher takes a moment to start.
    await eventually(async () => {
      write('followed [1].csv', table.replace('probe', 'renamed'));
      await new Promise((resolve) => setTimeout(resolve, 1500));
      assert.equal((await treeRows())[0], 'renamed');
    });
    const list = await vscode.window.showTextDocument(listUri, { preview: false });
    await list.edit((edit) => edit.insert(new vscode.Position(3, 0), `"added;${PATTERN}`));
    await eventually(async () => assert.match(await treeMessage(), /quotation mark is never closed/));
    await patterns([]);
    await list.edit((edit) => edit.delete(new vscode.Range(3, 0, 3, 1)));
    await patterns(['renamed', 'absent', 'added']);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await patterns(['renamed', 'absent']);
  });

  it('counts each pattern over several files, past the cap too', () =>
    withSetting('maxHits', 1, async () => {
      const uri = vscode.Uri.joinPath(write('two/a.fa', SMALL), '..');
      write('two/b.fa', SMALL);
      await find({ list: table, k: 2, scope: 'folder', uri });
      assert.deepEqual((await treeRows(true)).slice(0, 2), ['probe | 2 exact, 4 with 1 error', ' a.fa | 3 hits · two']);
    }));

  it('keeps a hostile pattern name out of Markdown and spreadsheets', async () => {
    const editor = await open('named.fa', record('r', PATTERN));
    await find({ patterns: [{ name: `=${HOSTILE_NAME}\n\n# x`, sequence: PATTERN }] });
    assert.doesNotMatch((await hoverAt(editor, new vscode.Position(1, 1))).split('```')[0], /[^\\][<[$#]/);
    await run('copyAllHits');
    assert.ok((await vscode.env.clipboard.readText()).includes(`\n'=${HOSTILE_NAME}  # x\t`));
  });
});

describe('PCR products', () => {
  beforeEach(reset);

  it('lists products, flags an error near a 3′ end, and can forbid it', async () => {
    const editor = await open('templates.fa', TEMPLATES);
    await findProducts(PRIMERS);
    assert.deepEqual(await treeRows(true), [
      'exact | 1 product',
      ' 31–170 | 140 bp  exact',
      'flawed | 1 product',
      ' 11–90 | 80 bp  1 error, near a 3′ end',
    ]);
    await shows(editor, /^\+/, [PATTERN, PATTERN]);
    await shows(editor, /^difference/, ['T']);
    assert.match(
      await hoverText(editor, 6, 45),
      /80 bp product[^]*forward primer: exact[^]*reverse primer: 1 error .* near the 3′ end/,
    );
    assert.equal((await findProducts({ ...PRIMERS, exact3Prime: 2 })).total, 1);
    assert.equal((await findProducts({ ...PRIMERS, exact3Prime: 1 })).total, 2);
  });

  it('takes pairs from a table, and opens one product or all as FASTA', async () => {
    const uri = write('templates.fa', TEMPLATES);
    const list = `x_F\t${REVERSE_PRIMER}\nx_R\t${PATTERN}\ny_F\t${PATTERN}\ny_R\t${REVERSE_PRIMER}\n`;
    const { products } = await findProducts({ uri, list, k: 0 });
    assert.deepEqual(
      products.map(({ pairName, strand }) => pairName + strand),
      ['x-', 'y+'],
    );
    const opened = () =>
      vscode.window
        .activeTextEditor!.document.getText()
        .split(/>.*/)
        .slice(1)
        .map((letters) => letters.replace(/\s/g, ''));
    await run('openProduct', products[0]);
    const [minus] = opened();
    assert.ok(minus.startsWith(REVERSE_PRIMER));
    await run('openProducts');
    assert.deepEqual(opened(), [minus, AMPLICON]);
  });

  it('refuses half a pair', () => assert.rejects(findProducts({ forward: PATTERN }), /both "forward" and "reverse"/));
});

describe('Guides, circles and proteins', () => {
  beforeEach(reset);

  it('shows the PAM on either side and strand, and sums up by errors', async () => {
    const sites = [`${PATTERN}TGG`, `TTTC${ONE_SUBSTITUTION}AGG`, 'CCGTCGGACTTGAGCCTGTAATCTAAA', `${PATTERN}TAT`];
    const editor = await open('guides.fa', `>r\n${sites.map((site) => `AAAA${site}AAAA`).join('\n')}\n`);
    await find({ pattern: PATTERN, k: 1, pam: 'NGG' });
    await shows(editor, /^pam/, ['TGG', 'AGG', 'CCG']);
    assert.match(await hoverText(editor, 3, 4), /− strand · exact match · 3′ PAM CGG/);
    await eventually(async () => assert.match(await treeMessage(), /2 exact, 1 with 1 error\./));
    await find({ pattern: PATTERN, k: 1, pam: 'TTTV', pamSide: 5 });
    await shows(editor, /^pam/, ['TTTC', 'TAAA']);
  });

  it('draws a hit, a PAM and a product across the origin at both ends', async () => {
    const editor = await open('plasmid.fa', PLASMID);
    assert.equal((await find({ pattern: PATTERN })).total, 0);
    await find({ pattern: PATTERN, circular: true });
    await shows(editor, undefined, [PATTERN.slice(8), PATTERN.slice(0, 8)]);
    await shows(editor, /^\+/, [PATTERN.slice(8)]);
    assert.match(await hoverText(editor, 1, 0), new RegExp(`plasmid:193–12[^]*193 ${PATTERN} 12`));
    await find({ pattern: PATTERN.slice(9), k: 0, circular: true, pam: 'AGG', pamSide: 5 });
    await shows(editor, /^pam/, ['G', 'AG']);
    await findProducts({ ...PRIMERS, circular: true });
    assert.deepEqual(await treeRows(true), ['plasmid | 1 product', ' 193–72 | 80 bp  exact']);
    await shows(editor, undefined, [PATTERN.slice(8), 'GACGCTAG', 'GTCCTGCAACGG', PATTERN.slice(0, 8)]);
    await shows(editor, /^between/, [filler(40)]);
  });

  it('names no strand in proteins, and says when a protein pattern meets DNA', async () => {
    const editor = await open('globin.faa', record('p', 'MVLSPADKTNVKAAWGKVGAHAGEYGAEALERMFLSFPTTKTYFPHF'));
    await find({ pattern: 'EALERMFISF' });
    assert.deepEqual(await treeRows(true), ['p | 1 hit', ' 28–37 | 1 error  EALERMFLSF']);
    await shows(editor, /^body/, ['EALERMFLSF']);
    assert.doesNotMatch(await hoverText(editor, 1, 30), /strand|^$/);
    await open('dna.fa', SMALL);
    await assert.rejects(find({ pattern: 'EALERMFISF' }), /looks like a protein pattern.*search a protein file\.$/);
  });
});

describe('Maximal exact matches', () => {
  beforeEach(reset);

  it('lists matches, draws them in both files, reveals both sides, and follows an edit', async () => {
    const queryUri = write('query.fa', QUERY);
    await open('reference.fa', REFERENCE);
    const { matches } = await findMatches({ queryUri });
    assert.deepEqual(await treeRows(true), [
      'ref | 2 matches',
      ' 101–500 | +  400 bp  qry:51–450',
      ' 701–900 | −  200 bp  qry:751–950',
    ]);
    await run('revealHit', matches[0]);
    const editors = ['reference.fa', 'query.fa'].map((name) =>
      vscode.window.visibleTextEditors.find(({ document }) => document.fileName.endsWith(name))!,
    );
    for (const editor of editors) {
      assert.equal(editor.document.getText(editor.selection).replace(/\s/g, ''), SHARED[0]);
      await eventually(async () => assert.ok((await decorated(editor)).join('').startsWith(SHARED[0])));
    }
    assert.match(await hoverText(editors[1], 2, 0), /qry:51–450[^]*with ref:101–500\nin +reference\.fa/);
    await editors[1].edit((edit) => edit.insert(new vscode.Position(1, 0), 'N'));
    await eventually(async () => assert.match((await treeRows(true))[1], /qry:52–451/));
  });

  it('compares with the selection, the clipboard and itself', async () => {
    const editor = await open('repeats.fa', `>r\n${SHARED[1]}\nNN\n${SHARED[1]}\n`);
    const starts = async (argument: object) =>
      (await findMatches(argument)).matches.map((mem) => `${mem.referenceStart} ${mem.queryStart} ${mem.length}`);
    assert.deepEqual(await starts({ against: 'itself' }), ['0 202 200', '202 0 200']);
    await run('nextHit');
    assert.deepEqual(vscode.window.visibleTextEditors.map(({ selection }) => selection.start.line).sort(), [1, 3]);
    vscode.window.activeTextEditor!.selection = new vscode.Selection(1, 10, 1, 60);
    assert.deepEqual(await starts({ uri: editor.document.uri, against: 'selection' }), ['10 0 50', '212 0 50']);
    await vscode.env.clipboard.writeText(SHARED[1].slice(100));
    assert.deepEqual(await starts({ uri: editor.document.uri, against: 'clipboard' }), ['100 0 100', '302 0 100']);
    assert.deepEqual(await starts({ uri: editor.document.uri, against: 'clipboard', unique: true }), []);
  });
});
