const [WIDTH, HEIGHT] = [640, 360];
const MARGIN = { left: 64, right: 110, top: 48, bottom: 40 };
const COLOURS = ['#6e7781', '#d55e00', '#009e73', '#0072b2'];

/** An SVG of lines over evenly spaced labels, on a logarithmic scale. */
export function logPlot(title: string, labels: string[], lines: { name: string; values: number[] }[]): string {
  const powers = lines.flatMap(({ values }) => values.map(Math.log10));
  const [low, high] = [Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))];
  const right = WIDTH - MARGIN.right;
  const x = (at: number): number => Math.round(MARGIN.left + (at * (right - MARGIN.left)) / (labels.length - 1));
  const y = (value: number): number =>
    Math.round(MARGIN.top + ((high - Math.log10(value)) * (HEIGHT - MARGIN.top - MARGIN.bottom)) / (high - low));
  const ticks = Array.from({ length: high - low + 1 }, (_, at) => Number(`1e${low + at}`));
  const parts = [
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${MARGIN.left}" y="26" font-weight="bold">${title}</text>`,
    ...ticks.map((tick) => `<path d="M${MARGIN.left} ${y(tick)}H${right}" stroke="#d8dee4"/>`),
    ...ticks.map((tick) => `<text x="${MARGIN.left - 10}" y="${y(tick) + 4}" text-anchor="end">${tick}</text>`),
    ...labels.map((label, at) => `<text x="${x(at)}" y="${HEIGHT - 14}" text-anchor="middle">${label}</text>`),
    ...lines.flatMap(({ name, values }, line) => [
      `<polyline points="${values.map((value, at) => `${x(at)},${y(value)}`).join(' ')}" fill="none" stroke="${COLOURS[line]}" stroke-width="2"/>`,
      ...values.map((value, at) => `<circle cx="${x(at)}" cy="${y(value)}" r="3.5" fill="${COLOURS[line]}"/>`),
      `<text x="${right + 10}" y="${y(values.at(-1)!) + 4}" fill="${COLOURS[line]}">${name}</text>`,
    ]),
  ];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">\n${parts.join('\n')}\n</svg>\n`;
}
