/** The `fasta-find` call that gives the same results as a question. */
import * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { ampliconsCommandLine, memsCommandLine, searchCommandLine, type Shell } from '../../server/jobs/command-line';
import { fileName } from '../files/names';
import { tableOf } from '../search/lists';
import { isList, type Question } from '../search/query';

function pathOf(text: string): string {
  const uri = vscode.Uri.parse(text);
  const isEdited = vscode.workspace.textDocuments.some((document) => `${document.uri}` === text && document.isDirty);
  if (uri.scheme === 'file' && !isEdited) return uri.fsPath;
  throw new UsageError(`The command line reads files from disk. Save ${fileName(uri)} first.`);
}

export function commandLineOf(question: Question, uris: string[], shell: Shell): string {
  const files = uris.map(pathOf);
  if (question.kind === 'matches') {
    const options = { ...question.options, skipDiagonal: uris[0] === question.queryUri };
    return memsCommandLine({ reference: files[0], query: pathOf(question.queryUri), options }, shell);
  }
  const { list } = question;
  const listFile = list?.text === undefined ? list?.uri : undefined;
  const source = isList(question) && { lists: [listFile ? pathOf(listFile) : '-'], ...(listFile && list?.columns) };
  const line =
    question.kind === 'hits'
      ? searchCommandLine(
          { files, options: question.options, ...(source || { patterns: [question.patterns[0].sequence] }) },
          shell,
        )
      : ampliconsCommandLine({ files, options: question.options, ...(source || { pair: question.pairs[0] }) }, shell);
  if (!source || listFile) return line;
  // A list that is in no file goes to standard input, with its names.
  const table = tableOf(question);
  return shell === 'posix' ? `${line} <<'LIST'\n${table}\nLIST\n` : `@'\n${table}\n'@ | ${line}`;
}
