import { messageOf, UserError } from '../../analysis/errors.ts';
import { evaluate } from '../../analysis/supply/expression/evaluate.ts';
import { parseExpression } from '../../analysis/supply/expression/parse.ts';
import { spell } from '../../analysis/supply/expression/value.ts';
import { emit } from '../output.ts';

export function printValue(source: string, input: string | undefined): void {
  emit(`${spell(evaluate(parseExpression(source), input && jsonOf(input)))}\n`);
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UserError(`--input is not JSON (${messageOf(error)}). Mend it, or its quotes.`);
  }
}
