/** The kinds of control that the search form is made of. */
import { type Child, element, text } from '../common/dom';

export function select(label: string, choices: Record<string, string>): HTMLSelectElement {
  const options = Object.entries(choices).map(([value, name]) => element('option', { value }, name));
  return element('select', { 'aria-label': label, title: label }, ...options);
}

export const sequenceBox = (label: string, placeholder: string): HTMLTextAreaElement =>
  element('textarea', { rows: 1, spellcheck: 'false', placeholder, 'aria-label': label, 'aria-describedby': 'note' });

export const textBox = (label: string, placeholder: string): HTMLInputElement =>
  element('input', { placeholder, spellcheck: 'false', 'aria-label': label, title: label });

export const numberBox = (label: string, min: number, placeholder: string): HTMLInputElement =>
  element('input', { type: 'number', min, step: 1, placeholder, 'aria-label': label, title: label });

export const numberIn = ({ value }: HTMLInputElement): number | undefined => (value === '' ? undefined : Number(value));

export const row = (label: string, ...controls: Child[]): HTMLElement =>
  element('label', { class: 'row' }, text('muted', label), ...controls);

export const checkRow = (box: HTMLInputElement, label: string): HTMLElement =>
  element('label', { class: 'check' }, box, label);

/** Buttons of which one is chosen. They are radio buttons, so the arrow keys move among them. */
export function segments<Value extends string>(
  label: string,
  choices: Record<Value, string>,
): { element: HTMLElement; value: Value } {
  const buttons = Object.keys(choices).map((value) => element('input', { type: 'radio', name: label, value }));
  const labels = buttons.map((button) => element('label', {}, button, text('', choices[button.value as Value])));
  return {
    element: element('div', { class: 'segments', role: 'radiogroup', 'aria-label': label }, ...labels),
    get value() {
      return (buttons.find(({ checked }) => checked) ?? buttons[0]).value as Value;
    },
    set value(chosen) {
      for (const button of buttons) button.checked = button.value === chosen;
    },
  };
}
