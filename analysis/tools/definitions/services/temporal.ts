import { absolute } from '../../../project/config-files/data.ts';
import { dirname } from '../../../tree/paths.ts';
import { SCRIPT } from '../../patterns.ts';
import { sourcesWith } from '../../searching.ts';
import type { Tool } from '../../tool.ts';

export const temporal: Tool = {
  name: 'temporal',
  title: 'Temporal',
  docs: 'https://docs.temporal.io/develop/typescript/core-application',
  packages: ['@temporalio/worker'],
  production: [`{,src/,src/temporal/}workflows{,/index}.${SCRIPT}`],
  *setup(context) {
    // A worker bundles its workflows from a path, and clients start them by name.
    for (const source of sourcesWith([/\bworkflowsPath\b/], context)) {
      const options = source.calls('@temporalio/*').flatMap((call) => call.arguments());
      for (const each of options) {
        const converter = each.get('dataConverter');
        const paths = [
          each.get('workflowsPath'),
          each.get('interceptors', 'workflowModules'),
          each.get('workflowInterceptorModules'),
          converter.get('payloadConverterPath'),
          converter.get('failureConverterPath'),
        ];
        yield context.at(absolute(dirname(source.file.path))).production(paths);
      }
    }
  },
};
