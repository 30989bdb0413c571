/** Lists the files in a scope. */
import { posix } from 'node:path';
import { minimatch } from 'minimatch';
import * as vscode from 'vscode';
import { FASTA_GLOB, fastaTabs, hasFastaName } from '../files/names';
import type { Filters, Scope } from './query';

export async function filesIn(scope: Scope, token: vscode.CancellationToken): Promise<string[]> {
  if (scope.kind === 'file') return [scope.uri];
  let found: vscode.Uri[];
  if (scope.kind === 'openFiles') {
    const open = fastaTabs().map(({ uri }) => uri);
    found = open.filter((uri) => passes(vscode.workspace.asRelativePath(uri, false), true, scope));
  } else {
    const roots =
      scope.kind === 'folder'
        ? scope.uris.map((uri) => vscode.Uri.parse(uri))
        : (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
    found = (await Promise.all(roots.map((root) => filesUnder(root, scope, token)))).flat();
  }
  return [...new Set(found.map(String))].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

async function filesUnder(root: vscode.Uri, filters: Filters, token: vscode.CancellationToken): Promise<vscode.Uri[]> {
  // What cannot be looked at is passed on as a file, so that its search reports why.
  const stat = await vscode.workspace.fs.stat(root).then(undefined, () => undefined);
  if (!stat || !(stat.type & vscode.FileType.Directory)) return [root];
  const pattern = new vscode.RelativePattern(root, globsIn(filters.include).some(namesEnding) ? '**/*' : FASTA_GLOB);
  const files = await vscode.workspace.findFiles(pattern, undefined, undefined, token);
  return files.filter((uri) => passes(posix.relative(root.path, uri.path), hasFastaName(uri), filters));
}

/** Splits at the commas that are outside braces. */
const globsIn = (list = ''): string[] =>
  (list.match(/(?:\{[^}]*\}|[^,])+/g) ?? []).map((glob) => glob.trim().replace(/\/$/, '')).filter(Boolean);

/** A glob such as `*.fq` asks for files that are not FASTA by name. */
const namesEnding = (glob: string): boolean => /\.(\w+|\{.*\})$/.test(glob);

function passes(path: string, isFasta: boolean, { include, exclude }: Filters): boolean {
  const fits = (glob: string, below = ''): boolean => {
    const anchored = glob.startsWith('./') ? glob.slice(2) : `**/${glob}`;
    return minimatch(path, anchored + below, { dot: true, nocase: true });
  };
  if (globsIn(exclude).some((glob) => fits(glob) || fits(glob, '/**'))) return false;
  const wanted = globsIn(include);
  if (!wanted.length) return isFasta;
  return wanted.some((glob) => (isFasta ? fits(glob) || fits(glob, '/**') : namesEnding(glob) && fits(glob)));
}
