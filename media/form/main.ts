/** The search form. The extension keeps its values, so the page can be thrown away and made again. */
import type { Alphabet } from '../../server/sequence/alphabet';
import type { FormNote, FormValues, FromForm, ToForm } from '../../src/shared/messages';
import { div, element, icon, iconButton, text } from '../common/dom';
import { connect } from '../common/host';
import { numberBox, numberIn, row, segments, select, sequenceBox, textBox } from './controls';
import { MoreOptions } from './more-options';
import { looksLikeList } from './pasted';
import './style.css';

const PAUSE_IN_TYPING = 120;

const host = connect<ToForm, FromForm, { isUnfolded: boolean }>(receive);

const mode = segments('What to find', { sequence: 'Sequence', list: 'List', pcr: 'PCR' });
const pattern = sequenceBox('Pattern', 'Sequence (↑↓ for history)');
const list = sequenceBox('List', 'Paste FASTA, a table, or one sequence a line');
const forward = sequenceBox('Forward primer', 'Forward primer, or a table');
const reverse = sequenceBox('Reverse primer', 'Reverse primer');
const chooseList = iconButton('folder-opened', 'Choose a file', () => host.post({ type: 'chooseList' }));
const fileName = text('ellipsis');
const dropFile = iconButton('close', 'Stop using this file', () => {
  files[mode.value] = '';
  search(false);
  firstBox().focus();
});
const chosenFile = div('chosen-file', icon('file'), fileName, dropFile);
const mismatchesOnly = iconButton('symbol-operator', 'Mismatches only (no insertions or deletions)', () => {
  mismatchesOnly.ariaPressed = `${mismatchesOnly.ariaPressed !== 'true'}`;
  search(true);
});
mismatchesOnly.replaceChildren(text('glyph', '≠'));
const note = element('div', { id: 'note', role: 'status' });
const k = numberBox('Most errors (k)', 0, 'auto');
const strand = select('Strand', { both: 'Both strands', forward: '+ strand', reverse: '− strand' });
const perPrimer = text('unit', 'per primer');
const scope = select('Scope', { file: 'This file', openFiles: 'Open files', folder: 'Folder', workspace: 'Workspace' });
const chooseFolder = iconButton('folder-opened', 'Choose a folder', () => host.post({ type: 'chooseFolder' }));
const include = textBox('Files to include', 'e.g. *.fna, genomes/');
const exclude = textBox('Files to exclude', 'e.g. drafts/');
const filters = div('stack', row('Include', include), row('Exclude', exclude));
const more = new MoreOptions();

const form = element(
  'div',
  // Until its values have come, since they would overwrite anything typed.
  { role: 'search', class: 'stack', hidden: '' },
  mode.element,
  div('pattern stack', pattern, list, forward, chosenFile, div('tools', chooseList, mismatchesOnly), reverse),
  note,
  row('Errors', k, strand, perPrimer),
  row('In', scope, chooseFolder),
  filters,
  more.element,
);
document.body.append(form);

/** The URI of the list that each mode reads in place of its text. */
let files: Record<FormValues['mode'], string> = { sequence: '', list: '', pcr: '' };
let history: string[] = [];
let alphabets: { ofFile?: Alphabet; ofPattern?: Alphabet } = {};
let timer: number | undefined;

const firstBox = (): HTMLTextAreaElement => ({ sequence: pattern, list, pcr: forward })[mode.value];

function values(): FormValues {
  return {
    mode: mode.value,
    pattern: pattern.value,
    list: list.value,
    listFile: files.list,
    forward: forward.value,
    reverse: reverse.value,
    pairsFile: files.pcr,
    k: numberIn(k),
    strand: strand.value as FormValues['strand'],
    mismatchesOnly: mismatchesOnly.ariaPressed === 'true',
    scope: scope.value as FormValues['scope'],
    include: include.value,
    exclude: exclude.value,
    ...more.values,
  };
}

function fill(values: FormValues): void {
  clearTimeout(timer);
  mode.value = values.mode;
  pattern.value = values.pattern;
  list.value = values.list;
  forward.value = values.forward;
  reverse.value = values.reverse;
  files = { sequence: '', list: values.listFile, pcr: values.pairsFile };
  k.value = `${values.k ?? ''}`;
  strand.value = values.strand;
  mismatchesOnly.ariaPressed = `${values.mismatchesOnly}`;
  scope.value = values.scope;
  include.value = values.include;
  exclude.value = values.exclude;
  more.values = values;
  form.hidden = false;
  layOut();
  if (document.hasFocus()) takeFocus();
}

function takeFocus(): void {
  if (document.activeElement === document.body) firstBox().focus();
}

function search(submitted: boolean, goesToHit = false): void {
  clearTimeout(timer);
  layOut();
  const numbers = [...form.querySelectorAll<HTMLInputElement>('[type=number]')];
  for (const number of numbers) number.ariaInvalid = `${!number.validity.valid}`;
  const wrong = numbers.find(({ validity }) => !validity.valid);
  if (wrong) return showNote({ text: `${wrong.title}: type a whole number of ${wrong.min} or more.`, isError: true });
  const send = (): void => host.post({ type: 'search', values: values(), submitted, goesToHit });
  if (submitted) send();
  else timer = window.setTimeout(send, PAUSE_IN_TYPING);
}

function layOut(): void {
  const isPcr = mode.value === 'pcr';
  const isProtein = !isPcr && ((scope.value === 'file' && alphabets.ofFile) || alphabets.ofPattern) === 'protein';
  const file = files[mode.value];
  form.dataset.mode = mode.value;
  for (const box of [pattern, list, forward, reverse]) {
    box.hidden = !!file || (box === reverse ? !isPcr : box !== firstBox());
    box.style.height = '';
    if (box.value) box.style.height = `${box.scrollHeight + 2}px`;
  }
  chosenFile.hidden = !file;
  fileName.textContent = fileName.title = decodeURIComponent(file.slice(file.lastIndexOf('/') + 1));
  chooseList.hidden = mode.value === 'sequence';
  strand.hidden = isPcr || isProtein;
  perPrimer.hidden = !isPcr;
  filters.hidden = scope.value === 'file';
  chooseFolder.hidden = scope.value !== 'folder';
  more.layOut(mode.value, isProtein);
}

function showNote({ text, isError = false, isWarning, defaultK, alphabet }: FormNote): void {
  note.textContent = text;
  note.className = isError ? 'error' : isWarning ? 'warning' : 'muted';
  pattern.ariaInvalid = list.ariaInvalid = `${isError && !form.querySelector(':invalid')}`;
  k.placeholder = defaultK === undefined ? 'auto' : `auto: ${defaultK}`;
  alphabets = { ...alphabets, ofPattern: alphabet };
  layOut();
}

function receive(message: ToForm): void {
  switch (message.type) {
    case 'fill':
      return fill(message.values);
    case 'context':
      history = message.history;
      alphabets = { ...alphabets, ofFile: message.alphabet };
      scope.options[0].text = message.file ? `This file (${message.file})` : 'This file';
      scope.options[2].text = message.folder ? `Folder (${message.folder})` : 'Folder';
      return layOut();
    case 'note':
      return showNote(message.note);
    case 'focus':
      firstBox().focus();
      return firstBox().select();
  }
}

/** The arrows leave a wrapped pattern only from its first or last position. */
function recall(event: KeyboardEvent): void {
  const older = event.key === 'ArrowUp';
  const wraps = pattern.clientHeight > 32;
  if (wraps && pattern.selectionStart !== (older ? 0 : pattern.value.length)) return;
  const recalled = history[history.indexOf(pattern.value) + (older ? 1 : -1)];
  if (recalled === undefined) return;
  event.preventDefault();
  pattern.value = recalled;
  search(false);
}

mode.element.addEventListener('input', () => {
  // Lines that were taken for one pattern may have been meant as several.
  if (mode.value === 'list' && !list.value && /\S\s*\n\s*\S/.test(pattern.value)) list.value = pattern.value;
});
form.addEventListener('input', () => search(false));
form.addEventListener('keydown', (event) => {
  const { target, key } = event;
  if (target === pattern && (key === 'ArrowUp' || key === 'ArrowDown')) recall(event);
  const isField = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
  if (key !== 'Enter' || !isField || event.shiftKey || event.isComposing) return;
  // In a list, Enter also starts the next line.
  if (target === list) return void setTimeout(() => search(true));
  event.preventDefault();
  search(true, true);
});
pattern.addEventListener('paste', (event) => {
  const pasted = event.clipboardData?.getData('text/plain') ?? '';
  if (!looksLikeList(pasted)) return;
  event.preventDefault();
  fill({ ...values(), mode: 'list', list: pasted, listFile: '' });
  list.focus();
  search(false);
});
more.element.open = !!host.getState()?.isUnfolded;
more.element.addEventListener('toggle', () => {
  host.setState({ isUnfolded: more.element.open });
  if (more.element.contains(document.activeElement)) more.element.scrollIntoView({ block: 'nearest' });
});
window.addEventListener('resize', layOut);
window.addEventListener('focus', takeFocus);
