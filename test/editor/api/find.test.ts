import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, filler, HOSTILE_NAME, ONE_SUBSTITUTION, PATTERN, record, SMALL } from '../../support/fixtures';
import {
  decorated,
  find,
  hoverAt,
  internals,
  open,
  reset,
  run,
  treeMessage,
  treeRows,
  withSetting,
  write,
} from './editor';

const QUERY = { pattern: PATTERN, k: 2 };

describe('Find approximate', () => {
  beforeEach(reset);

  it('returns the hits, and shows them in the tree, inline and in a hover', async () => {
    const editor = await open('small.FNA', SMALL);
    const { hits } = await find(QUERY);
    assert.deepEqual(
      hits.map(({ start, cigar }) => `${start} ${cigar}`),
      ['50 9=1X10=', '200 13=1I6=', '10 20='],
    );
    assert.deepEqual(await treeRows(), ['first', ' 51–70', ' 201–219', 'second', ' 11–30']);
    await eventually(async () =>
      assert.deepEqual(await decorated(editor, /^(body|\+) 1/), ['GATTACAGGA', 'TCAAGTCCGA']),
    );
    assert.deepEqual(await decorated(editor, /^- 1/), ['TCGGACTTGAGCCGTAATC']);
    assert.deepEqual(await decorated(editor, /^difference/), ['A']);
    assert.equal((await decorated(editor, /^ruler/)).length, 3);
    const hover = await hoverAt(editor, new vscode.Position(2, 3));
    assert.ok(
      hover.includes(`pattern  1 ${PATTERN} 20\n           ||||||||| ||||||||||\nmatch   51 ${ONE_SUBSTITUTION} 70`),
      hover,
    );
    assert.equal(await hoverAt(editor, new vscode.Position(2, 10)), '');
  });

  it('sorts, steps through, copies and clears hits', async () => {
    const editor = await open('steps.fa', SMALL);
    await find(QUERY);
    await run('sortByErrors');
    assert.deepEqual(await treeRows(), ['second', ' 11–30', 'first', ' 51–70', ' 201–219']);
    await run('sortByPosition');
    await run('previousHit');
    assert.equal(editor.document.getText(editor.selection), PATTERN);
    await run('nextHit');
    assert.equal(editor.document.getText(editor.selection), 'GATTACAGGA\nTCAAGTCCGA');
    await run('copyReverseComplement');
    assert.equal(await vscode.env.clipboard.readText(), 'TCGGACTTGATCCTGTAATC');
    await run('copyAllHits');
    const rows = (await vscode.env.clipboard.readText())
      .split(/\r?\n/)
      .map((row) => row.split('\t').slice(1, 6).join(' '));
    assert.deepEqual(rows, [
      'record start end strand errors',
      'first 51 70 + 1',
      'first 201 219 - 1',
      'second 11 30 + 0',
      '',
    ]);
    await run('clearHits');
    assert.deepEqual(await treeRows(), []);
    await eventually(async () => assert.deepEqual(await decorated(editor), []));
  });

  it('says what found nothing, and offers one more error', async () => {
    await open('none.fa', record('r', filler(40) + ONE_SUBSTITUTION));
    await find({ pattern: PATTERN, k: 0 });
    await eventually(async () =>
      assert.equal(await treeMessage(), `No hits for ${PATTERN} with no errors in none.fa.`),
    );
    const { tree } = await internals();
    const { command } = tree.getTreeItem(tree.getChildren()[0]);
    await vscode.commands.executeCommand(command!.command, ...command!.arguments!);
    assert.deepEqual(await treeRows(), ['r', ' 41–60']);
  });

  it('drops hits on an edit, and finds them again in the new text', async () => {
    const document = await vscode.workspace.openTextDocument({ language: 'fasta', content: SMALL });
    const editor = await vscode.window.showTextDocument(document);
    await find(QUERY);
    const { results } = await internals();
    let keptAfterEdit;
    const listener = vscode.workspace.onDidChangeTextDocument(() => (keptAfterEdit ??= results.kept));
    await editor.edit((edit) => edit.replace(new vscode.Range(1, 0, 1, 60), 'T'));
    await eventually(async () => assert.deepEqual(await treeRows(), ['first', ' 142–160', 'second', ' 11–30']));
    listener.dispose();
    assert.equal(keptAfterEdit, 0);
    await eventually(async () => assert.deepEqual(await decorated(editor), ['TCGGACTTGAGCCGTAATC', PATTERN]));
  });

  it('follows a file that changes on disk', async () => {
    const uri = write('changing.fa', SMALL);
    await find({ ...QUERY, uri });
    write('changing.fa', record('new', filler(5) + PATTERN));
    await eventually(async () => assert.deepEqual(await treeRows(), ['new', ' 6–25']));
  });

  it('lands on the right letters with a BOM, CRLF, numbers and gaps, and warns of the gaps', async () => {
    const editor = await open('messy.fa', '\ufeff>größe 😀\r\n 1 ttgatt acag--gc\r\n13 tcaagtccga tt\r\n');
    await find({ pattern: PATTERN, k: 0 });
    await eventually(async () => assert.deepEqual(await decorated(editor), ['gatt', 'acag', 'gc', 'tcaagtccga']));
    const warnings = () =>
      vscode.languages.getDiagnostics(editor.document.uri).map(({ code, range }) => [code, range.start.line]);
    await eventually(() => assert.deepEqual(warnings(), [['gaps', 1]]));
  });

  it('keeps 100,000 of a million hits, and draws only those near the viewport', async () => {
    const editor = await open('flood.fa', record('polyA', 'A'.repeat(1_000_009)));
    const { hits, total } = await find({ pattern: 'AAAAAAAAAA', k: 0 });
    assert.deepEqual([hits.length, total], [100_000, 1_000_000]);
    await eventually(async () =>
      assert.match(await treeMessage(), /^1,000,000 hits .* Showing the 100,000 with fewest errors/),
    );
    const { tree } = await internals();
    assert.equal(tree.getChildren(tree.getChildren()[0]).length, 200);
    await run('revealHit', hits[0]);
    await eventually(async () => assert.notEqual((await decorated(editor, /^\+/)).length, 0));
    assert.ok((await decorated(editor, /^\+/)).length <= 3000);
  });

  it('obeys the setting for the number of hits', () =>
    withSetting('maxHits', 1, async () => {
      const { hits } = await find({ ...QUERY, uri: write('capped.fa', SMALL) });
      assert.deepEqual(
        hits.map(({ errors }) => errors),
        [0],
      );
    }));

  it('rejects a bad pattern or argument with the reason', async () => {
    await assert.rejects(find(QUERY), /No FASTA file is open/);
    await open('bad.fa', SMALL);
    await assert.rejects(find({ pattern: 'ACGT!' }), /"!" at position 5/);
    await assert.rejects(find({ pattern: 'ACGT', errors: 1 }), /wrong at "errors"/);
  });

  it('keeps a hostile header out of Markdown, symbols and spreadsheets', async () => {
    const editor = await open('hostile.fa', record(`=${HOSTILE_NAME}`, PATTERN));
    await find(QUERY);
    assert.doesNotMatch((await hoverAt(editor, new vscode.Position(1, 1))).split('\n')[0], /[^\\][<[$]/);
    const [{ name }] = await vscode.commands.executeCommand<vscode.DocumentSymbol[]>(
      'vscode.executeDocumentSymbolProvider',
      editor.document.uri,
    );
    assert.ok(name.includes('zap') && !name.includes('$('));
    await run('copyAllHits');
    assert.ok((await vscode.env.clipboard.readText()).includes(`\t'=${HOSTILE_NAME}\t`));
  });
});
