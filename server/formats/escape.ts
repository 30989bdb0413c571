/** Names come from files, and may hold anything. */

/** What moves a terminal's cursor, breaks a row, or turns the direction of writing. */
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Spells control characters as `\u001b`, which is also how JSON has them. */
export function plainText(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** An apostrophe keeps a spreadsheet from running a name as a formula. A lone sign is no formula. */
export function spreadsheetText(text: string): string {
  return plainText(text).replace(/^(?=\s*[=+\-@].|")/, "'");
}

/** Spells control characters, and whatever `unsafe` matches, as `%1B`. `unsafe` needs the flags g and u. */
export function percentEncode(text: string, unsafe: RegExp): string {
  const encode = (found: string): string => Buffer.from(found).toString('hex').toUpperCase().replace(/../g, '%$&');
  return text.replace(unsafe, encode).replace(CONTROLS, encode);
}

/** For formats in which a space ends a name. */
export function oneWord(text: string): string {
  return text.replace(/\s+/g, '_');
}

/** Consecutive rows mostly have the same names, so each is escaped once. */
export function rememberLast(escape: (text: string) => string): (text: string) => string {
  let last: string | undefined;
  let escaped = '';
  return (text) => {
    if (text !== last) escaped = escape((last = text));
    return escaped;
  };
}
