/** Sequences are wrapped at 50 letters or more, and primers and guides are shorter. */
const SHORTEST_WRAPPED_LINE = 50;

/**
 * Whether pasted text is a table or several patterns, and not one that runs over several lines. A copy from a file may
 * start and end anywhere in a line, so only the lines between tell; two bare lines count as one pattern.
 */
export function looksLikeList(pasted: string): boolean {
  const lines = pasted.split(/[\r\n]+/).filter((line) => line.trim());
  const headers = lines.filter((line) => line.trimStart().startsWith('>')).length;
  if (headers) return headers > 1;
  if (/\S *[\t,;] *\S/.test(pasted)) return true;
  if (lines.length < 2) return false;
  const isOneOligo = /^\s*5/.test(lines[0]) && !/3\W*$/.test(lines[0]) && /3\W*$/.test(lines.at(-1)!);
  const isShort = (line: string): boolean => line.replace(/\s/g, '').length < SHORTEST_WRAPPED_LINE;
  return !isOneOligo && (/[\d_]/.test(pasted) || lines.slice(1, -1).some(isShort));
}
