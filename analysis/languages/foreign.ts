import { emptyFacts } from './facts.ts';
import type { Language } from './language.ts';

const SOURCE_PATH = /(?<![\w@./-])[\w@./-]{1,200}\.(?:[cm]?[jt]sx?|s?css|less|vue)(?![\w/])/g;
const MAX_PATHS = 2000;

/**
 * Server templates, deployment configs and code in other languages. All that is taken from them
 * is the paths of source files that they spell.
 */
export const foreign: Language = {
  extensions: [
    ...['.html', '.njk', '.hbs', '.ejs', '.erb', '.pug', '.twig', '.liquid', '.jinja', '.j2'],
    ...['.cshtml', '.php', '.tmpl', '.gohtml', '.py', '.rb', '.go', '.rs', '.java', '.cs'],
    ...['.yml', '.yaml', '.toml', '.xml', '.tf', '.sh', '.ps1', '.bat', '.gradle', '.bazel'],
  ],
  extract(text) {
    const code = text.replace(/<!--[^]*?(?:-->|$)|^[ \t]*(?:#|\/\/).*/gm, '');
    return { ...emptyFacts(), strings: [...new Set(code.match(SOURCE_PATH))].slice(0, MAX_PATHS) };
  },
};
