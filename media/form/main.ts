/** The search form. The extension keeps its values, so the page can be thrown away and made again. */
import type { FormNote, FormValues, FromForm, ToForm } from '../../src/shared/messages';
import { div, element, iconButton, text } from '../common/dom';
import { connect } from '../common/host';
import './style.css';

const PAUSE_IN_TYPING = 120;

const host = connect<ToForm, FromForm>(receive);

function select(label: string, choices: Record<string, string>): HTMLSelectElement {
  const options = Object.entries(choices).map(([value, name]) => element('option', { value }, name));
  return element('select', { 'aria-label': label, title: label }, ...options);
}

const pattern = element('textarea', {
  rows: 1,
  spellcheck: 'false',
  placeholder: 'Sequence (↑↓ for history)',
  'aria-label': 'Pattern',
  'aria-describedby': 'note',
});
const mismatchesOnly = iconButton('symbol-operator', 'Mismatches only (no insertions or deletions)', () => {
  mismatchesOnly.ariaPressed = `${mismatchesOnly.ariaPressed !== 'true'}`;
  search(true);
});
mismatchesOnly.replaceChildren(text('glyph', '≠'));
const note = element('div', { id: 'note', role: 'status' });
const k = element('input', { type: 'number', min: 0, step: 1, placeholder: 'auto', 'aria-label': 'Most errors (k)' });
const strand = select('Strand', { both: 'Both strands', forward: '+ strand', reverse: '− strand' });
const scope = select('Scope', { file: 'This file', openFiles: 'Open files', folder: 'Folder', workspace: 'Workspace' });
const chooseFolder = iconButton('folder-opened', 'Choose a folder', () => host.post({ type: 'chooseFolder' }));
const include = element('input', { placeholder: 'e.g. *.fna, genomes/', 'aria-label': 'Files to include' });
const exclude = element('input', { placeholder: 'e.g. drafts/', 'aria-label': 'Files to exclude' });
const row = (label: string, ...controls: HTMLElement[]): HTMLElement =>
  element('label', { class: 'row' }, text('muted', label), ...controls);
const filters = div('filters', row('Include', include), row('Exclude', exclude));

document.body.append(
  element(
    'div',
    { role: 'search' },
    div('pattern', pattern, mismatchesOnly),
    note,
    row('Errors', k, strand),
    row('In', scope, chooseFolder),
    filters,
  ),
);

let history: string[] = [];
let timer: number | undefined;

function values(): FormValues {
  return {
    pattern: pattern.value,
    k: k.value === '' ? undefined : Number(k.value),
    strand: strand.value as FormValues['strand'],
    mismatchesOnly: mismatchesOnly.ariaPressed === 'true',
    scope: scope.value as FormValues['scope'],
    include: include.value,
    exclude: exclude.value,
  };
}

function search(submitted: boolean): void {
  clearTimeout(timer);
  layOut();
  k.ariaInvalid = `${!k.validity.valid}`;
  if (!k.validity.valid) return showNote({ text: 'The number of errors must be 0, 1, 2, …', isError: true });
  const send = (): void => host.post({ type: 'search', values: values(), submitted });
  if (submitted) send();
  else timer = window.setTimeout(send, PAUSE_IN_TYPING);
}

function layOut(): void {
  filters.hidden = scope.value === 'file';
  chooseFolder.hidden = scope.value !== 'folder';
  pattern.style.height = '';
  if (pattern.value) pattern.style.height = `${pattern.scrollHeight + 2}px`;
}

function showNote({ text, isError = false, defaultK, alphabet }: FormNote): void {
  note.textContent = text;
  note.className = isError ? 'error' : 'muted';
  pattern.ariaInvalid = `${isError && k.validity.valid}`;
  k.placeholder = defaultK === undefined ? 'auto' : `auto: ${defaultK}`;
  if (alphabet) strand.hidden = alphabet === 'protein';
}

function receive(message: ToForm): void {
  switch (message.type) {
    case 'fill': {
      const { values } = message;
      clearTimeout(timer);
      pattern.value = values.pattern;
      k.value = `${values.k ?? ''}`;
      strand.value = values.strand;
      mismatchesOnly.ariaPressed = `${values.mismatchesOnly}`;
      scope.value = values.scope;
      include.value = values.include;
      exclude.value = values.exclude;
      return layOut();
    }
    case 'context':
      history = message.history;
      scope.options[0].text = message.file ? `This file (${message.file})` : 'This file';
      scope.options[2].text = message.folder ? `Folder (${message.folder})` : 'Folder';
      return;
    case 'note':
      return showNote(message.note);
    case 'focus':
      pattern.focus();
      return pattern.select();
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

for (const field of [pattern, k, include, exclude] as HTMLElement[]) {
  field.addEventListener('input', () => search(false));
  field.addEventListener('keydown', (event) => {
    if (field === pattern && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) recall(event);
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    search(true);
  });
}
for (const field of [strand, scope]) field.addEventListener('change', () => search(false));
window.addEventListener('resize', layOut);
window.addEventListener('focus', () => document.activeElement === document.body && pattern.focus());
layOut();
