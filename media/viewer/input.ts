/** The mouse and the keyboard in the rows. */
import type { Grid } from './grid';
import type { Viewport } from './viewport';

export function handlePointer(grid: Grid, viewport: Viewport): void {
  const { element } = grid;
  let unspentRows = 0;
  element.parentElement!.addEventListener(
    'wheel',
    (event) => {
      const rowsPerUnit = [1 / grid.lineHeight, 1, viewport.rows][event.deltaMode];
      unspentRows += event.deltaY * rowsPerUnit * (event.altKey ? 10 : 1);
      const rows = Math.trunc(unspentRows);
      unspentRows -= rows;
      if (rows) viewport.scrollTo(viewport.topRow + rows);
    },
    { passive: true },
  );

  // Dragging past an edge keeps scrolling while the pointer rests.
  let repeat: number | undefined;
  const dragTo = (event: PointerEvent): void => {
    clearTimeout(repeat);
    viewport.moveCaret(grid.locate(event).gap, true);
    repeat = window.setTimeout(dragTo, 50, event);
  };
  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    viewport.moveCaret(grid.locate(event).gap, event.shiftKey);
  });
  element.addEventListener('pointermove', (event) => element.hasPointerCapture(event.pointerId) && dragTo(event));
  element.addEventListener('lostpointercapture', () => clearTimeout(repeat));
}

export interface KeyActions {
  copy(): void;
  find(): void;
  goTo(): void;
  stepRecord(step: number): void;
  showHover(): void;
  hideHover(): void;
}

export function handleKeys(grid: Grid, viewport: Viewport, actions: KeyActions): void {
  grid.element.addEventListener('keydown', (event) => {
    if (event.altKey) return;
    const { columns, rows, length, place } = viewport;
    const { caret } = place;
    const rowStart = caret - (caret % columns);
    const key = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.key}`;
    const targets: Record<string, number> = {
      ArrowLeft: caret - 1,
      ArrowRight: caret + 1,
      'Ctrl+ArrowLeft': Math.ceil(caret / 10) * 10 - 10,
      'Ctrl+ArrowRight': Math.floor(caret / 10) * 10 + 10,
      ArrowUp: caret - columns,
      ArrowDown: caret + columns,
      PageUp: caret - columns * rows,
      PageDown: caret + columns * rows,
      Home: rowStart,
      // A caret after the row's last letter would be drawn on the next row.
      End: rowStart + columns - (event.shiftKey ? 0 : 1),
      'Ctrl+Home': 0,
      'Ctrl+End': length,
      'Ctrl+ArrowUp': 0,
      'Ctrl+ArrowDown': length,
    };
    const commands: Record<string, () => void> = {
      'Ctrl+a': () => viewport.select(0, length),
      'Ctrl+c': actions.copy,
      'Ctrl+f': actions.find,
      'Ctrl+g': actions.goTo,
      '[': () => actions.stepRecord(-1),
      ']': () => actions.stepRecord(1),
      Enter: actions.showHover,
      Escape: actions.hideHover,
    };
    if (key in targets) viewport.moveCaret(targets[key], event.shiftKey);
    else if (key in commands && !event.shiftKey) commands[key]();
    else return;
    // VS Code would otherwise act on the key as well.
    event.preventDefault();
    event.stopPropagation();
  });
}
