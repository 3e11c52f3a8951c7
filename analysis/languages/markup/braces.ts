import { blank, matchAt } from './span.ts';

/** Reads the element at an offset, and returns the offset after it. */
type ElementReader = (offset: number) => number;

const SPACE_OR_COMMENT = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const STRING_OR_WORD =
  /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'|[\w$\u0080-\uffff]+/y;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*(?:`|\$\{)?/y;
const ELEMENT_START = /<(?:[A-Za-z>]|!--)/y;
/** After these tokens a value begins, so `/` and `<` are no operators. */
const BEFORE_VALUE = /^(?:[({[,;:?=>&|!+*%~^-]|return|case|else|yield|await|typeof|.*\$\{)$/s;
const AFTER_ELEMENT = '</>';

/**
 * The JavaScript from `start` up to the brace that closes it, with `0` in place of any markup.
 * Undefined where no brace does.
 */
export function readBraced(
  text: string,
  start: number,
  readElement?: ElementReader,
): string | undefined {
  const open: string[] = ['{'];
  let code = '';
  let previous = '{';
  while (start + code.length < text.length) {
    const at = start + code.length;
    const skipped = matchAt(SPACE_OR_COMMENT, text, at);
    if (skipped) {
      code += skipped;
    } else if (readElement && startsElement(text, at, previous)) {
      const markup = blank(text.slice(at, readElement(at)));
      code += previous === AFTER_ELEMENT ? markup : `0${markup.slice(1)}`;
      previous = AFTER_ELEMENT;
    } else {
      previous = nextToken(text, at, previous, open);
      if (open.length === 0) return code;
      code += previous;
    }
  }
  return undefined;
}

function startsElement(text: string, at: number, previous: string): boolean {
  if (!matchAt(ELEMENT_START, text, at)) return false;
  return previous === AFTER_ELEMENT || BEFORE_VALUE.test(previous);
}

/** Keeps `open`, the stack of unclosed `{` and `${`, up to date. */
function nextToken(text: string, at: number, previous: string, open: string[]): string {
  const character = text.charAt(at);
  if (character === '{') open.push('{');
  if (character === '`' || (character === '}' && open.pop() === '${')) {
    const token = character + matchAt(TEMPLATE_TEXT, text, at + 1);
    if (token.endsWith('${')) open.push('${');
    return token;
  }
  const isRegex = character === '/' && BEFORE_VALUE.test(previous);
  return matchAt(isRegex ? REGEX : STRING_OR_WORD, text, at) || character;
}
