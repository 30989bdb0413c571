export type Palette = Record<'background' | 'text' | 'muted' | 'forward' | 'reverse' | 'font', string>;

/** The colours of the current theme. */
export function readPalette(): Palette {
  const style = getComputedStyle(document.body);
  const read = (name: string): string => style.getPropertyValue(`--vscode-${name}`).trim();
  return {
    background: read('editor-background'),
    text: read('foreground'),
    muted: read('descriptionForeground'),
    forward: read('fastaFind-forwardMatch'),
    reverse: read('fastaFind-reverseMatch'),
    font: read('font-family'),
  };
}

/** A CSS colour as the 32 bits of a pixel. */
export function pixelOf(color: string): number {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return new Uint32Array(context.getImageData(0, 0, 1, 1).data.buffer)[0];
}
