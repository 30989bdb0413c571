/** Arranges the results as patterns, files, records and findings. Tree items are made only for the rows that VS Code asks for. */
import * as vscode from 'vscode';
import { groupBy } from '../../server/group-by';
import type { Tally } from '../../server/protocol';
import { fileName, withoutFolder } from '../files/names';
import { counted, isList, type Query } from '../search/query';
import { type Finding, LEVEL_COLORS, levelOf } from '../shared/finding';
import { commas, errorCount, nameLabel, plural, recordLabel, strandName } from '../shared/format';
import { byMerit, type FileResults, type FileSummary } from './file-results';
import type { Results } from './results';
import { describeLevels, nextK, talliesOf } from './summary';

export type SortOrder = 'position' | 'merit';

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

interface Layout {
  query: Query;
  order: SortOrder;
}

export function buildTree(results: Results, order: SortOrder): TreeNode[] {
  const { query } = results;
  if (!query) return [];
  const layout = { query, order };
  const files = results.files.sort((a, b) => a.uri.localeCompare(b.uri, 'en', { numeric: true }));
  const roots = isList(query)
    ? groupNodes(files, talliesOf(results), layout)
    : query.scope.kind === 'file'
      ? files.flatMap(({ findings }) => recordNodes(findings, layout))
      : paged(
          files.flatMap((file) => fileNode(file.summary, file.findings, layout) ?? []),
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

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

/** A row for each pattern or pair, with or without findings, and one for each file that has a fault or a warning. */
function groupNodes(files: FileResults[], tallies: Tally[], layout: Layout): TreeNode[] {
  const { query } = layout;
  const isOneFile = query.scope.kind === 'file';
  const children = tallies.map((): TreeNode[] => []);
  for (const { summary, findings } of files) {
    for (const [group, found] of groupBy(findings, (finding) => finding.group!)) {
      const total = sum(summary.tallies[group].byErrors);
      if (!isOneFile) children[group].push(fileNode({ ...summary, total, warnings: [] }, found, layout)!);
      else children[group] = summary.recordCount === 1 ? findingNodes(found, layout) : recordNodes(found, layout);
    }
  }
  const groups = tallies.map(({ name, byErrors }, group) => {
    const item = (): vscode.TreeItem => {
      const description = describeLevels(byErrors) || `no ${query.kind}`;
      const iconPath = sum(byErrors)
        ? undefined
        : new vscode.ThemeIcon('circle-slash', new vscode.ThemeColor('disabledForeground'));
      return { label: nameLabel(name), description, tooltip: `${name}: ${description}`, iconPath };
    };
    const key = `group ${group}`;
    return children[group].length ? branch(key, paged(children[group], 'Files'), item) : { key, item };
  });
  const troubled = isOneFile ? [] : files.filter(({ summary }) => summary.error || summary.warnings.length);
  return [
    ...paged(groups, query.kind === 'hits' ? 'Patterns' : 'Pairs'),
    ...troubled.map(({ summary }) => fileNode(summary, [], layout)!),
  ];
}

function fileNode(
  { uri, total, error, warnings }: FileSummary,
  findings: Finding[],
  layout: Layout,
): TreeNode | undefined {
  const resourceUri = vscode.Uri.parse(uri);
  const label = fileName(resourceUri);
  const path = vscode.workspace.asRelativePath(resourceUri);
  if (error) {
    const iconPath = new vscode.ThemeIcon('error', new vscode.ThemeColor('list.errorForeground'));
    const description = withoutFolder(error, uri).replace(`${label}: `, '').replace(`${label} `, '');
    return { key: uri, item: () => ({ label, description, tooltip: error, iconPath }) };
  }
  if (!total && !warnings.length) return undefined;
  const facts = [
    counted(total, layout.query),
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
  return findings.length ? branch(uri, recordNodes(findings, layout), item) : { key: uri, item };
}

const inOrder = (findings: Finding[], { order }: Layout): Finding[] =>
  order === 'merit' ? findings.toSorted(byMerit) : findings;

function findingNodes(findings: Finding[], layout: Layout): TreeNode[] {
  return paged(
    inOrder(findings, layout).map((finding) => ({ finding })),
    layout.query.kind.replace(/^./, (initial) => initial.toUpperCase()),
  );
}

function recordNodes(findings: Finding[], layout: Layout): TreeNode[] {
  const nodes = [...groupBy(inOrder(findings, layout), ({ record }) => record)].map(([record, found]) =>
    branch(`${record}`, findingNodes(found, layout), () => {
      const label = recordLabel(found[0].recordName);
      return { label, tooltip: label, description: counted(found.length, layout.query) };
    }),
  );
  return paged(nodes, 'Records');
}

const STRAND_ICONS = { '+': 'arrow-right', '-': 'arrow-left', none: 'circle-small-filled' };

export function findingItem(finding: Finding): vscode.TreeItem {
  const { uri, id, strand, errors } = finding;
  const { kind, label, description, isFlagged } = finding.row();
  const color = new vscode.ThemeColor(isFlagged ? 'list.warningForeground' : LEVEL_COLORS[levelOf(errors)]);
  const spoken = [label, strand && strandName(strand), kind === 'hit' ? errorCount(errors) : description];
  return {
    label,
    description,
    iconPath: new vscode.ThemeIcon(isFlagged ? 'warning' : STRAND_ICONS[strand ?? 'none'], color),
    contextValue: kind,
    accessibilityInformation: { label: spoken.filter(Boolean).join(', ') },
    command: { title: 'Reveal', command: 'fastaFind.revealHit', arguments: [{ uri, id, preserveFocus: true }] },
  };
}

function retryItem(k: number): vscode.TreeItem {
  const label = `Search again with k = ${k}`;
  const command = { title: label, command: 'fastaFind.searchAgain', arguments: [{ k }] };
  return { label, command, iconPath: new vscode.ThemeIcon('search') };
}
