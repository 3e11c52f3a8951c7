const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Markup that is safe as it stands. Only our own constants may be wrapped directly. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

/** `false`, `null` and `undefined` show as nothing, so that `condition && html` reads well. */
export type Content = Html | string | number | false | null | undefined | readonly Content[];

/** Escapes every value that isn't `Html`. Put values in text or in quoted attributes only. */
export function html(strings: TemplateStringsArray, ...values: Content[]): Html {
  // Indentation is for the source's reader, and would be most of a long table's bytes.
  const parts = strings.map((text, index) => text.replace(/\n\s+/g, '\n') + render(values[index]));
  return new Html(parts.join(''));
}

function render(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === null || content === undefined) return '';
  if (typeof content === 'object') return content.map(render).join('');
  return String(content).replace(/[&<>"']/g, (mark) => ENTITIES[mark] ?? mark);
}

/** A link where `url` is a path or a web address. Any other scheme could run a script. */
export function linkTo(url: string | undefined, label: Content): Html {
  const isSafe = url !== undefined && /^(?:https?:\/\/|[/?#])/.test(url);
  return isSafe ? html`<a href="${url}">${label}</a>` : html`${label}`;
}
