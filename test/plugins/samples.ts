import { definePlugin, type Plugin } from '../../plugins/index.ts';

export const RULE = 'acme/house/todo';

export const plugin = (parts: Partial<Plugin>) =>
  definePlugin({ name: 'acme/house', version: '1.0.0', ...parts });

export const rule = (check, more = {}) => ({
  title: 'Left to do',
  summary: 'A note says that work is left.',
  help: 'File a ticket.',
  check,
  ...more,
});

/** Reports `TODO(name)` in any file, and chokes on `POISON`. */
export const TODOS = plugin({
  settings: { word: { type: 'string', default: 'TODO' } },
  analysers: {
    notes: {
      types: ['ts', 'sql'],
      features: { note: { type: 'string' } },
      analyse({ text }, { settings }) {
        if (text.includes('POISON')) throw new Error('Poisoned.');
        const features = text.split('\n').flatMap((content, index) => {
          const value = new RegExp(`${settings.word}\\((.+)\\)`).exec(content)?.[1];
          return value ? [{ name: 'note', value, line: index + 1 }] : [];
        });
        return { features };
      },
    },
  },
  rules: {
    todo: rule(
      ({ files }) =>
        files.flatMap(({ path, features }) =>
          features.map(({ value, line }) => ({
            path,
            line,
            symbol: value,
            message: `Do ${value}.`,
          })),
        ),
      { level: 'error' },
    ),
  },
});
