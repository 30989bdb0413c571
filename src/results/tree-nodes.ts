/** Arranges the results as files, records and hits. Tree items are made only for the rows that VS Code asks for. */
import * as vscode from 'vscode';
import { fileName } from '../files/names';
import { type Finding, LEVEL_COLORS, levelOf } from '../shared/finding';
import { commas, errorCount, plural, recordLabel, strandName } from '../shared/format';
import type { FileResults } from './file-results';
import type { Results } from './results';
import { nextK } from './summary';

export type SortOrder = 'position' | 'errors';

export interface TreeNode {
  parent?: TreeNode;
  children?: TreeNode[];
  finding?: Finding;
  expanded?: boolean;
  /** Unique among its siblings. A finding's node goes by the finding's id. */
  key?: string;
  item?(): vscode.TreeItem;
}

/** VS Code fetches all the children of a node at once, so longer lists are cut into pages. */
const PAGE = 500;
const ROWS_EXPANDED_AT_FIRST = 600;
const PARENTS_EXPANDED_AT_FIRST = 60;

export function buildTree(results: Results, order: SortOrder): TreeNode[] {
  const single = results.query?.scope.kind === 'file';
  const files = results.files.sort((a, b) => a.uri.localeCompare(b.uri, 'en', { numeric: true }));
  const roots = single
    ? files.flatMap((file) => recordNodes(file, order))
    : paged(
        files.flatMap((file) => fileNode(file, order) ?? []),
        'Files',
      );
  const k = nextK(results);
  if (k !== undefined) roots.unshift({ key: 'retry', item: () => retryItem(k) });
  expandFirst(roots, { rows: ROWS_EXPANDED_AT_FIRST, parents: PARENTS_EXPANDED_AT_FIRST });
  return roots;
}

export const leavesOf = (nodes: TreeNode[]): TreeNode[] =>
  nodes.flatMap((node) => (node.children ? leavesOf(node.children) : node.finding ? [node] : []));

function branch(key: string, children: TreeNode[], item: () => vscode.TreeItem): TreeNode {
  const node = { key, children, item };
  for (const child of children) child.parent = node;
  return node;
}

function paged(nodes: TreeNode[], noun: string): TreeNode[] {
  if (nodes.length <= PAGE) return nodes;
  return Array.from({ length: Math.ceil(nodes.length / PAGE) }, (_, page) => {
    const children = nodes.slice(page * PAGE, (page + 1) * PAGE);
    const label = `${noun} ${commas(page * PAGE + 1)}–${commas(page * PAGE + children.length)}`;
    const first = children[0].finding;
    return branch(`page ${page}`, children, () => ({ label, description: first && `from ${commas(first.start + 1)}` }));
  });
}

function expandFirst(nodes: TreeNode[], budget: { rows: number; parents: number }): void {
  for (const node of nodes) {
    if (!node.children || budget.rows <= 0 || budget.parents-- <= 0) continue;
    node.expanded = true;
    budget.rows -= node.children.length;
    expandFirst(node.children, budget);
  }
}

function fileNode(file: FileResults, order: SortOrder): TreeNode | undefined {
  const { uri, total, error, warnings } = file.summary;
  const resourceUri = vscode.Uri.parse(uri);
  const label = fileName(resourceUri);
  const path = vscode.workspace.asRelativePath(resourceUri);
  if (error) {
    const iconPath = new vscode.ThemeIcon('error', new vscode.ThemeColor('list.errorForeground'));
    const description = error.replace(`${resourceUri.fsPath}: `, '');
    return { key: uri, item: () => ({ label, description, tooltip: error, iconPath }) };
  }
  if (!total && !warnings.length) return undefined;
  const facts = [
    plural(total, 'hit'),
    warnings.length && plural(warnings.length, 'warning'),
    path.slice(0, -label.length - 1),
  ];
  const item = (): vscode.TreeItem => ({
    label,
    resourceUri,
    iconPath: vscode.ThemeIcon.File,
    description: facts.filter(Boolean).join(' · '),
    tooltip: [path, ...warnings.map(({ line, message }) => `Line ${line + 1}: ${message}`)].join('\n'),
  });
  return file.findings.length ? branch(uri, recordNodes(file, order), item) : { key: uri, item };
}

function recordNodes({ findings }: FileResults, order: SortOrder): TreeNode[] {
  const records = new Map<number, TreeNode[]>();
  for (const finding of order === 'errors' ? findings.toSorted((a, b) => a.errors - b.errors) : findings) {
    if (!records.has(finding.record)) records.set(finding.record, []);
    records.get(finding.record)!.push({ finding });
  }
  const nodes = [...records].map(([record, hits]) =>
    branch(`${record}`, paged(hits, 'Hits'), () => {
      const label = recordLabel(hits[0].finding!.recordName);
      return { label, tooltip: label, description: plural(hits.length, 'hit') };
    }),
  );
  return paged(nodes, 'Records');
}

export function findingItem(finding: Finding): vscode.TreeItem {
  const { uri, id, strand, errors } = finding;
  const { label, description } = finding.row();
  const color = new vscode.ThemeColor(LEVEL_COLORS[levelOf(errors)]);
  return {
    label,
    description,
    iconPath: new vscode.ThemeIcon(strand === '+' ? 'arrow-right' : 'arrow-left', color),
    contextValue: 'hit',
    accessibilityInformation: { label: `${label}, ${strandName(strand)}, ${errorCount(errors)}` },
    command: { title: 'Reveal', command: 'fastaFind.revealHit', arguments: [{ uri, id, preserveFocus: true }] },
  };
}

function retryItem(k: number): vscode.TreeItem {
  const label = `Search again with k = ${k}`;
  const command = { title: label, command: 'fastaFind.searchAgain', arguments: [{ k }] };
  return { label, command, iconPath: new vscode.ThemeIcon('search') };
}
