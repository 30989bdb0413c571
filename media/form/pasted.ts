/** Sequences are wrapped at 50 letters or more, and primers and guides are shorter. */
const SHORTEST_WRAPPED_LINE = 50;

/** Whether pasted text is several patterns, and not one that runs over several lines. */
export function looksLikeList(pasted: string): boolean {
  const lines = pasted.split(/[\r\n]+/).filter((line) => line.trim());
  const headers = lines.filter((line) => line.trimStart().startsWith('>')).length;
  if (headers || lines.length < 2) return headers > 1;
  const isOneOligo = /^\s*5/.test(lines[0]) && !/3\W*$/.test(lines[0]) && /3\W*$/.test(lines.at(-1)!);
  return (
    !isOneOligo &&
    (/\S[\t,;]/.test(pasted) || /[\d_]/.test(pasted) || lines[0].replace(/\s/g, '').length < SHORTEST_WRAPPED_LINE)
  );
}
