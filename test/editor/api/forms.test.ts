import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, PATTERN } from '../../support/fixtures';
import { HIT_START, REFUSED_BINARY, REFUSED_TEXT, TEXT_FORMS, TYPED_PATTERNS } from '../forms';
import { decorated, find, open, reset, run, write } from './editor';

const problemsOf = ({ document }: vscode.TextEditor) => vscode.languages.getDiagnostics(document.uri);

const showsPattern = (editor: vscode.TextEditor) =>
  eventually(async () => assert.equal((await decorated(editor)).join('').toUpperCase(), PATTERN));

describe('Files and patterns as people write them, in the text editor', () => {
  beforeEach(reset);

  for (const [name, { content, record = 'seq', warnings = [] }] of Object.entries(TEXT_FORMS)) {
    it(`decorates the right letters: ${name}`, async () => {
      const editor = await open(`forms/${name}.fa`, content);
      const { hits } = await find({ pattern: PATTERN, k: 0 });
      assert.deepEqual(
        hits.map(({ recordName, start }) => [recordName, start]),
        [[record, HIT_START]],
      );
      await showsPattern(editor);
      await eventually(() =>
        assert.deepEqual(
          problemsOf(editor).map(({ range }) => range.start.line),
          warnings,
        ),
      );
    });
  }

  it('warns of an empty file', async () => {
    const editor = await open('forms/empty.fa', '');
    assert.equal((await find({ pattern: PATTERN })).total, 0);
    await eventually(() => assert.match(problemsOf(editor)[0].message, /empty|no sequence/));
  });

  it('says what a file is that is not FASTA', async () => {
    for (const [name, [content, reason]] of Object.entries(REFUSED_TEXT)) {
      const editor = await open(`forms/${name}.fa`, content);
      await assert.rejects(find({ pattern: PATTERN }), reason);
      await eventually(() => assert.match(problemsOf(editor)[0].message, reason));
    }
    for (const [name, [content, reason]] of Object.entries(REFUSED_BINARY)) {
      await assert.rejects(find({ pattern: PATTERN, uri: write('forms/refused.fa', content) }), reason, name);
    }
  });

  it('takes a pattern in every typed form', async () => {
    const editor = await open('forms/typed.fa', TEXT_FORMS.crlf.content);
    for (const pattern of TYPED_PATTERNS) {
      await run('clearHits');
      await eventually(async () => assert.deepEqual(await decorated(editor), []));
      await find({ pattern, k: 0 });
      await showsPattern(editor);
    }
  });
});
