/** The commands that take results out of the editor. An export runs the job again, so that no cap applies. */
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as v from 'valibot';
import * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { fastaEntry } from '../../server/formats/fasta';
import { FORMAT_EXTENSIONS, formatOfPath, HIT_FORMATS, MEM_FORMATS, PRODUCT_FORMATS } from '../../server/formats/names';
import { count, type ExportJob } from '../../server/protocol';
import { reverseComplement } from '../../server/sequence/alphabet';
import { checked, registerCommands, showError, toUri, uriArgument } from '../commands';
import { lettersOf, newFasta } from '../files/letters';
import { fileName, LARGEST_DOCUMENT } from '../files/names';
import type { Navigation } from '../results/navigation';
import { ProductFinding } from '../results/product-finding';
import type { Results } from '../results/results';
import { counted, type Question } from '../search/query';
import { filesIn } from '../search/scope';
import type { Server } from '../server/server';
import { plain, plural } from '../shared/format';
import { commandLineOf } from './command-line';
import { askFlank, askFormat, askWhereToSave, type Format } from './prompts';

const FORMATS: Record<Question['kind'], readonly Format[]> = {
  hits: HIT_FORMATS,
  products: PRODUCT_FORMATS,
  matches: MEM_FORMATS,
};

const ExportArgument = v.object({
  format: v.optional(v.picklist([...HIT_FORMATS, ...MEM_FORMATS])),
  output: v.optional(uriArgument),
  flank: v.optional(count),
});

export function registerExportCommands(server: Server, results: Results, navigation: Navigation): vscode.Disposable {
  /** The current question, and its files apart from those that could not be searched. */
  async function current(): Promise<{ question: Question; uris: string[]; failed: string[] }> {
    const question = results.query;
    if (!question) throw new UsageError('Nothing has been searched for yet. Run "Find approximate (k errors)".');
    const all = await filesIn(question.scope, new vscode.CancellationTokenSource().token);
    const failed = all.filter((uri) => results.file(uri)?.summary.error);
    if (failed.length === all.length) throw new UsageError('The search failed. Mend what the Hits view says first.');
    return { question, uris: all.filter((uri) => !failed.includes(uri)), failed };
  }

  /** Resolves to the number of results written, or to nothing if the user cancelled. */
  async function write(format: Format, flank: number | undefined, output: vscode.Uri): Promise<number | undefined> {
    const { question, uris, failed } = await current();
    const inputs = question.kind === 'matches' ? { uri: uris[0] } : { uris };
    const job = { ...question, ...inputs, format, flank } as ExportJob;
    const list = question.kind === 'matches' ? undefined : question.list?.uri;
    const params = { job, output: `${output}`, protectedUris: list ? [list, ...failed] : failed };
    const options = {
      location: vscode.ProgressLocation.Notification,
      title: `Exporting ${question.kind}`,
      cancellable: true,
    };
    return vscode.window.withProgress(options, async (progress, token) => {
      let done = 0;
      const report = (fraction: number): void => {
        progress.report({ increment: 100 * (fraction - done) });
        done = fraction;
      };
      try {
        return (await server.requestWithProgress('fastaFind/export', params, token, report)).total;
      } catch (error) {
        if (token.isCancellationRequested) return undefined;
        throw error;
      }
    });
  }

  async function exportResults(argument: unknown): Promise<{ total: number; output: string } | undefined> {
    const given = checked(ExportArgument, argument);
    const { question, uris, failed } = await current();
    const formats = FORMATS[question.kind];
    const named = given.output ? toUri(given.output) : undefined;
    const format =
      given.format ??
      (named ? (formatOfPath(named.path) ?? 'tsv') : await askFormat(formats, `Export all ${question.kind}`));
    if (!format) return undefined;
    if (!formats.includes(format))
      throw new UsageError(`The ${question.kind} cannot be written as ${format}. Use ${formats.join(', ')}.`);
    const flank = given.flank ?? (question.kind === 'hits' && format === 'fasta' && !named ? await askFlank() : 0);
    if (flank === undefined) return undefined;
    const source = uris.length > 1 ? `${vscode.Uri.joinPath(vscode.Uri.parse(uris[0]), '..', 'all')}` : uris[0];
    const output = named ?? (await askWhereToSave(source, question.kind, FORMAT_EXTENSIONS[format][0] ?? 'txt'));
    const total = output && (await write(format, flank, output));
    if (!output || total === undefined) return undefined;
    if (!named)
      announce(`Wrote ${counted(total, question)} to ${fileName(output)}.`, failed.length, output).catch(showError);
    return { total, output: `${output}` };
  }

  async function fastaOfProduct({ uri, product, circle }: ProductFinding): Promise<string> {
    const { letters } = await lettersOf(server, uri, product, circle);
    const facts = { pair: product.pairName, length: letters.length };
    return fastaEntry(product, facts, product.strand === '+' ? letters : reverseComplement(letters));
  }

  async function fastaOfAllProducts(): Promise<string | undefined> {
    if (results.query?.kind !== 'products')
      throw new UsageError('There are no products. Run "Find PCR products" first.');
    const folder = await mkdtemp(join(tmpdir(), 'fasta-find-'));
    try {
      const file = vscode.Uri.file(join(folder, 'products.fa'));
      if ((await write('fasta', 0, file)) === undefined) return undefined;
      if ((await vscode.workspace.fs.stat(file)).size <= LARGEST_DOCUMENT) return await readFile(file.fsPath, 'utf8');
      throw new UsageError('The products are too many to open. Export them as FASTA instead.');
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }

  async function open(content: string | undefined): Promise<void> {
    if (content !== undefined) await vscode.window.showTextDocument(await newFasta(content), vscode.ViewColumn.One);
  }

  async function openProduct(argument: unknown): Promise<void> {
    const finding = navigation.findingIn(argument);
    if (!(finding instanceof ProductFinding))
      throw new UsageError('That is not a PCR product. Run "Find PCR products" first.');
    await open(await fastaOfProduct(finding));
  }

  async function copyCommandLine(): Promise<string> {
    const { question, uris } = await current();
    const line = commandLineOf(question, uris, process.platform === 'win32' ? 'powershell' : 'posix');
    await vscode.env.clipboard.writeText(line);
    vscode.window.setStatusBarMessage('Copied the command line.', 3000);
    return line;
  }

  return registerCommands({
    exportResults,
    openProduct,
    openProducts: async () => open(await fastaOfAllProducts()),
    copyCommandLine,
  });
}

async function announce(message: string, filesLeftOut: number, output: vscode.Uri): Promise<void> {
  const caveat = filesLeftOut ? ` ${plural(filesLeftOut, 'file')} could not be searched.` : '';
  if (await vscode.window.showInformationMessage(plain(message + caveat), 'Open'))
    await vscode.commands.executeCommand('vscode.open', output);
}
