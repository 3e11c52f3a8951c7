import { absolute } from '../../../project/config-files/data.ts';
import type { Text } from '../../../project/config-files/value.ts';
import { textOfFile } from '../../searching.ts';
import { rewrite, joinWords } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { logicalLines } from './make.ts';

const DOCKERFILES = '{,docker/,.docker/}{Dockerfile,Dockerfile.*,*.Dockerfile,Containerfile}';
const INSTRUCTION = /^\s*(?:HEALTHCHECK\s.*?)?(RUN|CMD|ENTRYPOINT)\s+(?:--\S+\s+)*(.*)$/is;

export const docker: Tool = {
  name: 'docker',
  title: 'Docker',
  docs: 'https://docs.docker.com/reference/dockerfile/',
  files: [DOCKERFILES],
  config: ['{,docker-}compose{,.*}.{yml,yaml}'],
  *read(config, context) {
    for (const service of config.get('services', '*').flat()) {
      const words = [...service.get('entrypoint').strings(), ...service.get('command').strings()];
      yield context.commands(joinWords(words), { isOptional: true });
    }
  },
  *setup(context) {
    const files = context.glob(DOCKERFILES).map((path) => textOfFile(path, context));
    for (const file of files) yield* readDockerfile(file, context);
  },
};

function* readDockerfile(file: Text, context: Context): Claims {
  const folders = [...file.text.matchAll(/^WORKDIR +(\/\S*[^\s/])/gim)].map(([, dir]) => `${dir}/`);
  // The build may start from the root of the repository as well as from the file's own folder.
  const places = context.dir === '' ? [context] : [context, context.cd(absolute(''))];
  let entrypoint = '';
  for (const line of logicalLines(file)) {
    const [, keyword = '', rest = ''] = INSTRUCTION.exec(line.text) ?? [];
    if (!keyword) continue;
    const kind = keyword.toUpperCase();
    const text = folders.reduce(
      (each, dir) => each.replaceAll(` ${dir}`, ' ./'),
      ` ${shellForm(rest)}`,
    );
    if (kind === 'ENTRYPOINT') entrypoint = text;
    const scripts = rewrite([line], () => (kind === 'CMD' ? [text, entrypoint + text] : text));
    // An image has commands of its own, so nothing is reported as missing.
    for (const place of places)
      yield place.commands(scripts, { isOptional: true, isProduction: kind !== 'RUN' });
  }
}

/** `["node", "a.js"]` as a shell would take it. */
function shellForm(text: string): string {
  if (!text.startsWith('[')) return text;
  const words = [...text.matchAll(/"((?:[^"\\]|\\.)*)"/g)];
  return words.map(([quoted, word = '']) => (/\s/.test(word) ? quoted : word)).join(' ');
}
