import * as v from 'valibot';
import * as vscode from 'vscode';
import { editorMessageOf, UsageError } from '../server/errors';
import { plain } from './shared/format';

/** Registers each handler as `fastaFind.NAME`. VS Code shows what a handler throws, so that is made plain text. */
export function registerCommands(handlers: Record<string, (...args: unknown[]) => unknown>): vscode.Disposable {
  const registrations = Object.entries(handlers).map(([name, handler]) =>
    vscode.commands.registerCommand(`fastaFind.${name}`, async (...args: unknown[]) => {
      try {
        return await handler(...args);
      } catch (error) {
        throw new Error(plain(editorMessageOf(error)), { cause: error });
      }
    }),
  );
  return vscode.Disposable.from(...registrations);
}

/** For work that no command awaits. */
export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(plain(editorMessageOf(error)));
}

/** The file that a command's argument names: a `Uri`, as menus pass it, or `{ uri }` with a `Uri` or a string. */
export function uriIn(argument: unknown): vscode.Uri | undefined {
  if (argument instanceof vscode.Uri) return argument;
  const uri = (argument as { uri?: unknown } | null | undefined)?.uri;
  if (typeof uri === 'string') return toUri(uri);
  return uri instanceof vscode.Uri ? uri : undefined;
}

/** A scheme has at least two letters, which tells a URI from a Windows path. */
export const toUri = (uri: string | vscode.Uri): vscode.Uri =>
  typeof uri !== 'string' ? uri : /^[a-z][\w+.-]+:/i.test(uri) ? vscode.Uri.parse(uri) : vscode.Uri.file(uri);

export const uriArgument = v.union([v.string(), v.custom<vscode.Uri>((uri) => uri instanceof vscode.Uri)]);

export function checked<Argument>(schema: v.GenericSchema<Argument>, argument: unknown): Argument {
  const { success, output, issues } = v.safeParse(schema, argument ?? {});
  if (success) return output;
  throw new UsageError(`The command's argument is wrong at "${v.getDotPath(issues[0]) ?? ''}". ${issues[0].message}.`);
}

/** Menus pass a `Uri`, or the context of a webview. */
export function fromMenu(argument: unknown): unknown {
  if (argument instanceof vscode.Uri) return { uri: argument };
  return argument && typeof argument === 'object' && 'webview' in argument ? {} : argument;
}
