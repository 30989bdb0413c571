import * as vscode from 'vscode';
import { registerCommands } from '../commands';
import type { Finding } from '../shared/finding';
import { throttle } from '../timing';
import { cardMarkdown } from './hover';
import { MatchFinding } from './match-finding';
import type { Results } from './results';
import { summarize } from './summary';
import { buildTree, findingItem, leavesOf, type SortOrder, type TreeNode } from './tree-nodes';

const VIEW = 'fastaFind.hits';

const setContext = (key: string, value: unknown): void =>
  void vscode.commands.executeCommand('setContext', `fastaFind.${key}`, value);

/** The Hits view. */
export class HitsTree implements vscode.TreeDataProvider<TreeNode>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly listeners: vscode.Disposable;
  private order: SortOrder = 'position';
  private built?: { roots: TreeNode[]; leaves: TreeNode[] };
  private endProgress?: () => void;

  readonly view: vscode.TreeView<TreeNode>;
  readonly onDidChangeTreeData = this.changed.event;

  constructor(private readonly results: Results) {
    this.view = vscode.window.createTreeView(VIEW, {
      treeDataProvider: this,
      canSelectMany: true,
      showCollapseAll: true,
    });
    const redraw = throttle(60, () => this.changed.fire());
    const describe = throttle(60, () => this.describe());
    const rebuild = (): void => {
      this.built = undefined;
      redraw();
      describe();
    };
    const sortBy = (order: SortOrder): void => {
      this.order = order;
      rebuild();
    };
    this.listeners = vscode.Disposable.from(
      ...[this.view, redraw, describe],
      results.onDidChange(rebuild),
      results.onDidSelect((finding) => void this.highlight(finding)),
      results.onDidChangePhase(() => (results.phase.kind === 'searching' ? describe() : rebuild())),
      registerCommands({
        sortByErrors: () => sortBy('merit'),
        sortByLength: () => sortBy('merit'),
        sortByPosition: () => sortBy('position'),
      }),
    );
  }

  /** Every finding, in the order of the rows. */
  get findings(): Finding[] {
    return this.nodes.leaves.map((leaf) => leaf.finding!);
  }

  getChildren(node?: TreeNode): TreeNode[] {
    return node ? (node.children ?? []) : this.nodes.roots;
  }

  getParent(node: TreeNode): TreeNode | undefined {
    return node.parent;
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const item = node.finding ? findingItem(node.finding) : node.item!();
    // With the query in its id, a row keeps its state through an edit but not into the next search.
    let id = `${this.results.query?.serial}`;
    for (let at: TreeNode | undefined = node; at; at = at.parent) id += `/${at.key ?? at.finding!.id}`;
    return { ...item, id, collapsibleState: !node.children ? None : node.expanded ? Expanded : Collapsed };
  }

  resolveTreeItem(item: vscode.TreeItem, { finding }: TreeNode): vscode.TreeItem {
    return finding ? { ...item, tooltip: cardMarkdown(finding) } : item;
  }

  dispose(): void {
    this.listeners.dispose();
    this.endProgress?.();
  }

  private get nodes(): { roots: TreeNode[]; leaves: TreeNode[] } {
    if (!this.built) {
      const roots = buildTree(this.results, this.order);
      this.built = { roots, leaves: leavesOf(roots) };
    }
    return this.built;
  }

  /** Selects the finding's row if the view is on show. */
  private async highlight(finding: Finding): Promise<void> {
    const listed = finding instanceof MatchFinding ? this.results.find(finding.on('reference')) : finding;
    const node = this.nodes.leaves.find((leaf) => leaf.finding === listed);
    if (!node || !this.view.visible || this.view.selection.includes(node)) return;
    // It fails only when the results have been replaced meanwhile.
    await this.view.reveal(node).then(undefined, () => {});
  }

  private describe(): void {
    const { query, phase, total } = this.results;
    const searching = phase.kind === 'searching';
    this.view.message = summarize(this.results);
    this.view.badge = total ? { value: total, tooltip: this.view.message ?? '' } : undefined;
    setContext('hasQuery', !!query);
    setContext('job', query?.kind);
    setContext('hasHits', total > 0);
    setContext('searching', searching);
    setContext('sortOrder', this.order);
    if (searching && !this.endProgress) {
      const ended = new Promise<void>((resolve) => (this.endProgress = resolve));
      void vscode.window.withProgress({ location: { viewId: VIEW } }, () => ended);
    } else if (!searching) {
      this.endProgress?.();
      this.endProgress = undefined;
    }
  }
}
