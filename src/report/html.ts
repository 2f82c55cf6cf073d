/** Markup that may be placed in a page as it is. Everything else is escaped on its way in. */
export class Html {
  constructor(readonly markup: string) {}
}

type Part = Html | string | number | undefined | false | readonly Part[];

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Without the characters that XML forbids, and those that would reorder the text around them. */
export function showable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|\p{Cs}|[\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

function markupOf(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (Array.isArray(part)) return part.map(markupOf).join('');
  return part === undefined || part === false
    ? ''
    : showable(String(part)).replace(/[&<>"']/g, (sign) => ESCAPES[sign]);
}

export function html(pieces: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(pieces.map((piece, i) => piece + markupOf(parts[i])).join(''));
}
