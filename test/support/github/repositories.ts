import { gunzipSync } from 'node:zlib';
import type { Log } from 'sarif';
import { found, Refusal } from '../http.ts';
import { nextId } from './model.ts';
import type { Routes } from './route.ts';

function sarifErrorsOf({ runs }: Log) {
  const categories = runs.map(
    ({ tool, automationDetails }) =>
      tool.driver.name + automationDetails?.id?.replace(/[^/]*$/, ''),
  );
  return [
    new Set(categories).size < runs.length && 'two runs share a tool and a category',
    runs.some(({ results = [] }) => results.length > 25_000) && 'too many results',
    runs.some(({ results }) => results?.some((one) => !one.locations?.length)) && 'no location',
  ].filter((error) => typeof error === 'string');
}

export const repositoryRoutes: Routes = {
  'GET /repos/{owner}/{repo}': {
    needs: 'token',
    handle: ({ repository }) => ({ status: 200, body: repository }),
  },
  'GET /repos/{owner}/{repo}/git/ref/{ref}': {
    needs: 'contents:read',
    handle({ repository, params }) {
      const ref = `refs/${params.ref}`;
      const object = { type: 'commit', sha: found(repository.tipOf(ref)) };
      return { status: 200, body: { ref, object } };
    },
  },
  'GET /repos/{owner}/{repo}/compare/{basehead}': {
    needs: 'contents:read',
    handle({ repository, params }) {
      const commits = params.basehead.split('...').map((one) => found(repository.tipOf(one)));
      try {
        const sha = repository.mergeBaseOf(...commits);
        return { status: 200, body: { merge_base_commit: { sha } } };
      } catch {
        throw new Refusal(404, `No common ancestor between ${commits.join(' and ')}.`);
      }
    },
  },
  'POST /repos/{owner}/{repo}/code-scanning/sarifs': {
    needs: 'security_events:write',
    handle({ repository, body: { ref, commit_sha, sarif } }) {
      if (!repository.hasCodeScanning) {
        throw new Refusal(403, 'Code Security must be enabled for this repository.');
      }
      found(repository.tipOf(commit_sha));
      const bytes = Buffer.from(sarif, 'base64');
      if (bytes.length > 10_000_000) throw new Refusal(413, 'Payload Too Large');
      const log = JSON.parse(gunzipSync(bytes).toString());
      const id = `sarif-${nextId()}`;
      repository.sarifs.push({ id, ref, commit_sha, log, errors: sarifErrorsOf(log) });
      return { status: 202, body: { id } };
    },
  },
  'GET /repos/{owner}/{repo}/code-scanning/sarifs/{sarif_id}': {
    needs: 'security_events:read',
    handle({ repository, params }) {
      const { errors } = found(repository.sarifs.find(({ id }) => id === params.sarif_id));
      const processing_status = errors.length > 0 ? 'failed' : 'complete';
      return { status: 200, body: { processing_status, errors } };
    },
  },
};
