import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { SOURCE } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';

/** The file of a Lambda handler such as `src/users.list`. */
export function handlerFiles(handlers: Value | Text[]): Text[] {
  return rewrite(handlers, (handler) => {
    const file = /^([\w@./[\]{}-]+)\.[\w$]+$/.exec(handler)?.[1];
    return isScript(handler) ? handler : file && `${file}.${SOURCE}`;
  });
}
