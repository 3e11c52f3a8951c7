import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { startGitLab } from '../support/gitlab/server.ts';
import { tempDir } from '../support/repo.ts';
import { CLI, environment, read, SHOP } from './command.ts';

it('posts a review to GitLab, writes its Code Quality report, and fails the job', async () => {
  const gitlab = await startGitLab(SHOP, { 'src/spare.ts': 'export {};\n' });
  onTestFinished(() => gitlab.close());
  const cwd = tempDir();
  gitlab.git('clone', '--quiet', '--depth=1', `file://${gitlab.dir}`, cwd);

  const args = [CLI, ...'review --publish gitlab -f codeclimate -o quality.json'.split(' ')];
  const job = promisify(execFile)(process.execPath, args, {
    cwd,
    env: environment(gitlab.environment),
  });
  await expect(job).rejects.toMatchObject({ code: 1 });
  expect(gitlab.inline).toMatchObject([{ position: { new_path: 'src/spare.ts' } }]);
  expect(gitlab.violations).toEqual([]);
  expect(JSON.parse(read(cwd, 'quality.json'))).toHaveLength(3);
});
