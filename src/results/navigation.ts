/** The commands that act on findings: reveal, next, previous and copy. */
import * as vscode from 'vscode';
import { UsageError } from '../../server/errors';
import { registerCommands, uriIn } from '../commands';
import { columnsForBoth } from '../files/columns';
import { revealRegion } from '../files/reveal';
import { counted } from '../search/query';
import type { Server } from '../server/server';
import type { Finding } from '../shared/finding';
import type { Viewers } from '../viewer/viewers';
import { MatchFinding } from './match-finding';
import type { Results } from './results';
import type { HitsTree } from './tree';
import { leavesOf, type TreeNode } from './tree-nodes';

const isNode = (value: unknown): value is TreeNode =>
  typeof value === 'object' && value !== null && ('finding' in value || 'children' in value);

const keepsFocus = (argument: unknown): boolean => !!(argument as { preserveFocus?: boolean })?.preserveFocus;

export class Navigation implements vscode.Disposable {
  private readonly commands: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly results: Results,
    private readonly tree: HitsTree,
    private readonly viewers: Viewers,
  ) {
    this.commands = registerCommands({
      revealHit: (argument) => this.reveal(this.findingIn(argument), keepsFocus(argument)),
      nextHit: (argument) => this.step(1, keepsFocus(argument)),
      previousHit: (argument) => this.step(-1, keepsFocus(argument)),
      copyHits: (clicked, selected) => this.copy(this.findingsIn(clicked, selected)),
      copyAllHits: () => this.copy(this.tree.findings),
    });
  }

  /** The finding that a command means: a row of the tree, `{ uri, id }`, or else the selected or first one. */
  findingIn(argument: unknown): Finding {
    const { id } = (argument ?? {}) as { id?: unknown };
    const finding = isNode(argument)
      ? argument.finding
      : typeof id === 'string'
        ? this.results.find({ uri: `${uriIn(argument)}`, id })
        : (this.results.selected ?? this.tree.findings[0]);
    if (!finding) throw new UsageError('There is no such hit in the current results. Search again.');
    return finding;
  }

  async reveal(finding: Finding, preserveFocus: boolean): Promise<void> {
    this.results.select(finding);
    const show = (
      { uri, record, start, end, circle = Infinity }: Finding,
      keepFocus: boolean,
      column?: number,
    ): Promise<void> =>
      revealRegion(
        this.server,
        this.viewers,
        vscode.Uri.parse(uri),
        { record, start, end: Math.min(end, circle) },
        keepFocus,
        column,
      );
    if (!(finding instanceof MatchFinding)) return show(finding, preserveFocus);
    const [reference, query] = [finding.on('reference'), finding.on('query')];
    const columns = await columnsForBoth(reference.uri, query.uri);
    await show(query, true, columns.query);
    await show(reference, preserveFocus, columns.reference);
  }

  /** Moves through the rows of the tree, and wraps round. */
  async step(direction: 1 | -1, preserveFocus: boolean): Promise<void> {
    const { findings } = this.tree;
    const { selected } = this.results;
    const at = findings.indexOf(
      (selected instanceof MatchFinding ? this.results.find(selected.on('reference')) : selected)!,
    );
    const next = at < 0 && direction < 0 ? findings.at(-1) : findings.at((at + direction) % findings.length);
    if (next) await this.reveal(next, preserveFocus);
  }

  dispose(): void {
    this.commands.dispose();
  }

  private findingsIn(clicked: unknown, selected: unknown): Finding[] {
    const rows = Array.isArray(selected) ? selected : clicked ? [clicked] : this.tree.view.selection;
    const findings = new Set(leavesOf(rows.filter(isNode)).map((leaf) => leaf.finding!));
    return findings.size ? [...findings] : [this.findingIn(clicked)];
  }

  private async copy(findings: Finding[]): Promise<void> {
    if (!findings.length) return;
    const rows = findings.map((finding) => {
      const uri = vscode.Uri.parse(finding.uri);
      const { kind, fields } = finding.row();
      return kind === 'match' ? fields : { ...fields, file: uri.scheme === 'file' ? uri.fsPath : finding.uri };
    });
    const lines = [Object.keys(rows[0]), ...rows.map((row) => Object.values(row).map(asCell))];
    await vscode.env.clipboard.writeText(lines.map((line) => `${line.join('\t')}\n`).join(''));
    vscode.window.setStatusBarMessage(`Copied ${counted(findings.length, this.results.query!)}.`, 3000);
  }
}

/** Copied rows usually land in a spreadsheet, which would take a name such as `=A1` for a formula. */
const asCell = (value: string | number): string => `${value}`.replace(/\s/g, ' ').replace(/^[=+@"-]./, "'$&");
