/** Pages are built from elements and text nodes, never from HTML, so text from a file cannot become markup. */

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | undefined>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) node.setAttribute(name, `${value}`);
  for (const child of children) if (child) node.append(child);
  return node;
}

export const div = (classes: string, ...children: Child[]): HTMLDivElement =>
  element('div', { class: classes }, ...children);

export const text = (classes: string, ...children: Child[]): HTMLSpanElement =>
  element('span', { class: classes }, ...children);

export const icon = (name: string): HTMLElement =>
  element('span', { class: `codicon codicon-${name}`, 'aria-hidden': 'true' });

export function iconButton(name: string, label: string, onClick: () => void): HTMLButtonElement {
  const button = element('button', { class: 'tool', type: 'button', title: label, 'aria-label': label }, icon(name));
  button.addEventListener('click', onClick);
  return button;
}

/** The content security policy forbids `style` attributes, but not this. */
export function styled<Node extends HTMLElement>(node: Node, style: Partial<CSSStyleDeclaration>): Node {
  Object.assign(node.style, style);
  return node;
}

export const percentOf = (part: number, whole: number): string => `${(100 * part) / (whole || 1)}%`;
