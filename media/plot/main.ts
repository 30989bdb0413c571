/** The dot plot: the reference across, the query up, and a line for each maximal exact match. */
import type { Mem } from '../../server/search/mems/mem';
import { commas, plural, recordLabel, residues, span, strandName } from '../../src/shared/format';
import type { FromPlot, PlotData, ToPlot } from '../../src/shared/messages';
import { debounce } from '../../src/timing';
import { div, element, iconButton, styled, text } from '../common/dom';
import { connect } from '../common/host';
import { handleKeys, handlePointer, ZOOM_STEP } from './input';
import { Model } from './model';
import { Plot } from './plot';
import { type View, viewOf, wholeView, zoomed } from './view';
import './style.css';

const SLIDER_STEPS = 200;
const PAUSE_BEFORE_COVERAGE = 250;

/** How many times its own length is shown around a match that is zoomed to. */
const ROOM_AROUND_MATCH = 5;

const host = connect<ToPlot, FromPlot, { key: string; view: View; slider: string }>(receive);
const plot = new Plot();

const zoomBy = (factor: number): void => setView(zoomed(plot.showing!.model, plot.showing!.view, factor));

function saveButton(format: 'svg' | 'png'): HTMLElement {
  const name = format.toUpperCase();
  const button = iconButton('save', `Save as ${name}`, () =>
    host.post({ type: 'save', format, content: plot[format]() }),
  );
  button.append(name);
  return button;
}

const slider = element('input', { type: 'range', min: 0, max: SLIDER_STEPS, 'aria-label': 'Least length of a match' });
const least = element('output');
const counts = element('span', { class: 'counts', role: 'status' });
const coverage = text('coverage');
const tooltip = element('div', { class: 'tooltip', role: 'tooltip', 'aria-live': 'polite', hidden: '' });
const message = element('p', { class: 'empty muted' });
const page = div(
  'page',
  element(
    'div',
    { class: 'toolbar', role: 'toolbar', 'aria-label': 'Dot plot' },
    element('label', {}, text('muted', 'At least'), slider, least),
    div(
      'buttons',
      iconButton('zoom-in', 'Zoom in (+, the wheel, or Shift and drag)', () => zoomBy(ZOOM_STEP)),
      iconButton('zoom-out', 'Zoom out (−)', () => zoomBy(1 / ZOOM_STEP)),
      iconButton('screen-full', 'Show everything (0)', () => setView(wholeView(plot.showing!.model))),
      saveButton('svg'),
      saveButton('png'),
    ),
  ),
  div('stage', plot.canvas, tooltip),
  div('footer', div('', text('key forward', 'Forward'), text('key reverse', 'Reverse'), counts), coverage),
);
page.hidden = true;
document.body.append(page, message);

const actions = {
  setView,
  point,
  reveal: (match: number) => host.post({ type: 'reveal', serial: plot.showing!.model.data.serial, match }),
};
handlePointer(plot, actions);
handleKeys(plot, actions);
slider.addEventListener('input', applySlider);
window.addEventListener('focus', () => document.activeElement === document.body && plot.canvas.focus());

const saveState = debounce(PAUSE_BEFORE_COVERAGE, () => {
  if (plot.showing) host.setState({ key: plot.showing.model.data.key, view: plot.showing.view, slider: slider.value });
});

const showCoverage = debounce(PAUSE_BEFORE_COVERAGE, () => {
  if (!plot.showing) return;
  const { model, count } = plot.showing;
  const shares = (['reference', 'query'] as const).map(
    (side) => `${(Math.floor(1000 * model.coverage(side, count)) / 10).toFixed(1)}% of ${model.data[side].file}`,
  );
  const isPartial = count === model.count && count < model.data.total;
  coverage.textContent = `They cover ${isPartial ? 'at least ' : ''}${[...new Set(shares)].join(' and ')}.`;
  coverage.ariaBusy = 'false';
});

function receive(received: ToPlot): void {
  if (received.type === 'select') return select(received.mem, received.zoom);
  page.hidden = received.type === 'empty';
  message.hidden = !page.hidden;
  if (received.type === 'plot') return open(received.plot);
  message.textContent = received.text;
  plot.open(undefined);
}

function open(data: PlotData): void {
  const model = new Model(data);
  const saved = host.getState();
  const state = saved?.key === data.key ? saved : { view: wholeView(model), slider: '0' };
  plot.open({ model, view: state.view, count: model.count });
  slider.value = state.slider;
  applySlider();
  if (document.hasFocus()) plot.canvas.focus();
}

function select(mem: Mem, zoom: boolean): void {
  if (!plot.showing) return;
  const { model } = plot.showing;
  plot.update({ selected: mem });
  if (zoom) setView(zoomed(model, viewOf(model, model.segmentOf(mem)), 1 / ROOM_AROUND_MATCH));
}

function setView(view: View): void {
  plot.update({ view });
  point();
  saveState();
}

/** The slider is logarithmic, from the shortest match that could be shown to the longest. */
function applySlider(): void {
  const { model } = plot.showing!;
  const { total, minLength } = model.data;
  const isCapped = model.count < total;
  const shortest = isCapped ? model.lengths.at(-1)! : minLength;
  const length = Math.round(
    shortest * ((model.lengths[0] ?? shortest) / shortest) ** (slider.valueAsNumber / SLIDER_STEPS),
  );
  const count = model.countAtLeast(length);
  least.textContent = slider.ariaValueText = residues(length, 'dna');
  const all = plural(total, 'match', 'matches');
  counts.textContent = count === total ? all : `The longest ${commas(count)} of ${all}`;
  coverage.ariaBusy = 'true';
  plot.update({ count });
  point();
  showCoverage();
  saveState();
}

function point(match?: number, at?: { x: number; y: number }): void {
  if (!plot.showing) return;
  if (match !== plot.showing.hovered) plot.update({ hovered: match });
  plot.canvas.classList.toggle('pointing', match !== undefined);
  tooltip.hidden = match === undefined;
  if (match === undefined) return;
  const { model } = plot.showing;
  const mem = model.mem(match);
  const place = (side: 'reference' | 'query', start: number): HTMLElement => {
    const { file, names } = model.data[side];
    return div(
      '',
      `${recordLabel(names[mem[side]])}:${span({ start, end: start + mem.length })} `,
      text('muted', file),
    );
  };
  tooltip.replaceChildren(
    element('strong', {}, `${residues(mem.length, 'dna')}, ${strandName(mem.strand)}`),
    place('reference', mem.referenceStart),
    place('query', mem.queryStart),
  );
  const { frame } = plot;
  const { x0, y0, x1, y1 } = frame.project(model.segmentOf(mem));
  const { x, y } = at ?? { x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
  const within = (wanted: number, room: number): string => `${Math.max(4, Math.min(wanted, room - 4))}px`;
  const { offsetWidth, offsetHeight } = styled(tooltip, { left: '0' });
  styled(tooltip, {
    left: within(x + 14, frame.outerWidth - offsetWidth),
    top: within(
      y + 16 + offsetHeight > frame.outerHeight ? y - 16 - offsetHeight : y + 16,
      frame.outerHeight - offsetHeight,
    ),
  });
}
