import type { Language } from './language.ts';

/** The languages that hold JavaScript or refer to it: components, pages and style sheets. */
export const EMBEDDED_LANGUAGES: Language[] = [];
