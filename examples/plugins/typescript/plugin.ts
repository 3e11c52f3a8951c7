// Reports the environment variables that the code reads and the project's sample file leaves out.
import { type Analysed, definePlugin } from 'deadwood/plugin';

export default definePlugin({
  name: 'example/env',
  version: '1.0.0',

  settings: {
    file: { type: 'string', default: '.env.example', description: 'Lists every variable.' },
    allow: { type: 'array', items: { type: 'string' }, default: ['NODE_ENV'] },
  },

  // An analyser sees one file's text. Its result is cached, so a file is read once.
  analysers: {
    reads: {
      types: ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx'],
      features: { variable: { type: 'string' } },
      analyse: ({ text }) => (text.includes('process.env') ? { features: readsIn(text) } : null),
    },
  },

  // A rule sees the whole project, with the features of each file.
  rules: {
    'undocumented-variable': {
      title: 'Undocumented variable',
      summary: "Live code reads an environment variable that the sample file doesn't list.",
      help: 'Add it to the sample file, so that whoever deploys this knows to set it.',
      level: 'error',
      async *check({ files }, { settings, read }) {
        const sample = (await read(settings.file)) ?? '';
        const listed = [...sample.matchAll(/^(?:export )?(\w+)=/gm)].map(([, name]) => name);
        const known = new Set([...listed, ...settings.allow]);
        for (const { path, features } of files.filter(({ isLive }) => isLive)) {
          for (const { name, value, line, column } of features) {
            const symbol = String(value);
            if (name !== 'example/env/variable' || known.has(symbol)) continue;
            const message = `"${symbol}" is read here, and "${settings.file}" doesn't list it.`;
            yield { path, line, column, symbol, message };
          }
        }
      },
    },
  },
});

function readsIn(text: string): Analysed['features'] {
  return text.split('\n').flatMap((content, index) =>
    [...content.matchAll(/\bprocess\.env\.(\w+)/g)].map((match) => ({
      name: 'variable',
      value: match[1],
      line: index + 1,
      column: match.index + 1,
    })),
  );
}
