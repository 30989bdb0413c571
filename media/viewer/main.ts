/** The genome viewer. It holds the letters of a few screens, and asks for others as it scrolls. */
import type { FileStatus, RecordInfo, Region } from '../../server/protocol';
import { type FromViewer, MAX_VIEWER_WINDOW, type ToViewer, type ViewerWindow } from '../../src/shared/messages';
import { div } from '../common/dom';
import { connect } from '../common/host';
import { Grid } from './grid';
import { HoverCard } from './hover-card';
import { handleKeys, handlePointer } from './input';
import { Scrollbar } from './scrollbar';
import { Toolbar } from './toolbar';
import { type Place, Viewport } from './viewport';
import './style.css';

const host = connect<ToViewer, FromViewer, Place>(receive);
const viewport = new Viewport(host.getState(), scheduleDraw);
const grid = new Grid(viewport);
const scrollbar = new Scrollbar(viewport);
const hover = new HoverCard(grid, viewport, host.post);
const toolbar = new Toolbar(host.post, stepRecord, () => grid.element.focus());

let status: FileStatus | undefined;
let record: RecordInfo | undefined;
let shown: ViewerWindow | undefined;
let asked: Region | undefined;
let reportedSelection = '';
let frame = 0;

document.body.append(toolbar.element, div('body', grid.element, scrollbar.element), toolbar.footer, hover.element);
new ResizeObserver(() => grid.measure()).observe(grid.element);
handlePointer(grid, viewport);
handleKeys(grid, viewport, {
  copy: () => act('copy'),
  find: () => act('find'),
  goTo: () => toolbar.focusLocation(),
  stepRecord,
  showHover: () => hover.showAtCaret(),
  hideHover: () => hover.hide(),
});
window.addEventListener('focus', () => document.activeElement === document.body && grid.element.focus());
if (document.hasFocus()) grid.element.focus();

function act(action: 'copy' | 'find'): void {
  reportSelection();
  host.post({ type: 'action', action });
}

function stepRecord(step: number): void {
  const next = viewport.record + step;
  if (next >= 0 && next < (status?.recordCount ?? 0)) viewport.open(next, 0);
}

function receive(message: ToViewer): void {
  switch (message.type) {
    case 'status':
      return statusChanged(message.status);
    case 'window':
      if (message.window.record.record !== viewport.record) return;
      // While the file is being read, an earlier window's record is too short for the place that was restored.
      if (message.window.region.end <= viewport.visible.start) return;
      shown = message.window;
      record = shown.record;
      return viewport.setLength(record.length);
    case 'refresh':
      if (shown) shown.marks = [];
      asked = undefined;
      hover.hide();
      return scheduleDraw();
    case 'density':
      return scrollbar.setDensity(message.record, message.bins);
    case 'reveal':
      record = message.record;
      grid.measure();
      toolbar.showNotice();
      if (document.hasFocus()) grid.element.focus();
      return viewport.reveal(message.region, record.length);
    case 'cards':
      return hover.show(message);
    case 'notice':
      return toolbar.showNotice(message.text, message.isError);
  }
}

function statusChanged(next: FileStatus): void {
  const changed = status !== undefined && status.revision !== next.revision;
  if (changed) shown = undefined;
  const isFromDisk = (of?: FileStatus): boolean => !!of?.revision.startsWith('disk:');
  if (changed && isFromDisk(status) && isFromDisk(next))
    toolbar.showNotice('The file changed on disk, and was read again.');
  // The record's length grows while it is being read.
  if (changed || !status?.complete) asked = undefined;
  status = next;
  if (next.complete && viewport.record >= next.recordCount) viewport.open(0, 0);
  scheduleDraw();
}

function scheduleDraw(): void {
  frame ||= requestAnimationFrame(() => {
    frame = 0;
    draw();
  });
}

function draw(): void {
  const isEmpty = status?.complete && !status.recordCount;
  const problem = status?.error ?? (isEmpty ? 'The file holds no sequence.' : undefined);
  const current = record?.record === viewport.record ? record : undefined;
  const letters = shown?.record.record === viewport.record ? shown : undefined;
  grid.draw(letters, problem ?? (status?.complete && current?.length === 0 ? 'This record is empty.' : undefined));
  scrollbar.draw();
  hover.hideIfScrolled();
  toolbar.draw(status, current, viewport.selection);
  if (status && !problem) askForLetters();
  reportSelection();
  host.setState(viewport.place);
}

function reportSelection(): void {
  const region = viewport.selection;
  if (JSON.stringify(region) === reportedSelection) return;
  reportedSelection = JSON.stringify(region);
  host.post({ type: 'select', region });
}

/** Asks before the edge of the letters in hand comes into view. */
function askForLetters(): void {
  const { record, start, end } = viewport.visible;
  const margin = Math.min(end - start, Math.floor((MAX_VIEWER_WINDOW - (end - start)) / 2));
  if (asked?.record === record && asked.start <= Math.max(0, start - margin / 2) && asked.end >= end + margin / 2)
    return;
  asked = { record, start: Math.max(0, start - margin), end: end + margin };
  host.post({ type: 'window', region: asked });
}
