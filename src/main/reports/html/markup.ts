import { plain, RIGHT_TO_LEFT_PHRASE } from '../text';

/** Markup that Vollab wrote. Any other string that enters a page is text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | undefined | false | Content[];

export function escaped(text: string): string {
  return plain(text).replace(/[&<>"'=]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join('');
  if (content === undefined || content === false) return '';
  // Unicode's isolates work in a title and in SVG too, where <bdi> doesn't.
  return escaped(String(content)).replace(RIGHT_TO_LEFT_PHRASE, '&#x2067;$1&#x2069;');
}

/** A template whose every value is escaped, unless it is itself markup. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(values[index])).join(''));
}
