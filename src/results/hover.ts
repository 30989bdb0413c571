import * as vscode from 'vscode';
import { FASTA_DOCUMENTS } from '../files/names';
import { residuesAt } from '../files/selections';
import type { Server } from '../server/server';
import type { Finding } from '../shared/finding';
import { plainMarkdown } from '../shared/format';
import { byMerit } from './file-results';
import type { Results } from './results';

const MAX_CARDS = 4;

/** The findings that a hover on this residue shows, best first. */
export function findingsAt(results: Results, uri: string, record: number, offset: number): Finding[] {
  const findings = results.file(uri)?.overlapping({ record, start: offset, end: offset + 1 }) ?? [];
  return findings.sort(byMerit).slice(0, MAX_CARDS);
}

export function cardMarkdown(finding: Finding): vscode.MarkdownString {
  const { id, title, facts, alignment, link } = finding.card();
  // Parentheses would end the link early.
  const argument = encodeURIComponent(JSON.stringify([{ uri: finding.uri, id }])).replace(
    /[()]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  const markdown = new vscode.MarkdownString(`**${plainMarkdown(title)}**  \n${plainMarkdown(facts.join(' · '))}\n`)
    .appendCodeblock(alignment, 'plaintext')
    .appendMarkdown(`[${link}](command:fastaFind.showDetails?${argument} "${link}")`);
  markdown.isTrusted = { enabledCommands: ['fastaFind.showDetails'] };
  return markdown;
}

export function provideHovers(server: Server, results: Results): vscode.Disposable {
  return vscode.languages.registerHoverProvider(FASTA_DOCUMENTS, {
    async provideHover(document, position) {
      if (!results.file(document.uri)?.findings.length) return undefined;
      const { version } = document;
      const [residue] = await residuesAt(server, document, [position]).catch(() => []);
      if (!residue?.onResidue || document.version !== version) return undefined;
      const findings = findingsAt(results, `${document.uri}`, residue.record.record, residue.offset);
      // Without a range the hover would belong to the "word" under the pointer, which is the whole line.
      const letter = new vscode.Range(position, position.translate(0, 1));
      return findings.length ? new vscode.Hover(findings.map(cardMarkdown), letter) : undefined;
    },
  });
}
