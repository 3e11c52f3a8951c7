// Issues, for a test to add to the stand-in's routes.
import { found, paged } from '../http.ts';
import type { Call, Routes } from './route.ts';

export interface Issue {
  repository: string;
  number: number;
  html_url: string;
  title: string;
  body: string;
  state: string;
  state_reason?: string;
  labels: string[];
  assignees: string[];
  comments: string[];
}

export function issueRoutes(issues: Issue[]): Routes {
  const nameOf = ({ params }: Call) => `${params.owner}/${params.repo}`;
  const inRepository = (call: Call) =>
    issues.filter(({ repository }) => repository === nameOf(call));
  const changing = (status: number, change: (issue: Issue, body) => unknown) => ({
    needs: 'issues:write',
    handle(call: Call) {
      change(
        found(inRepository(call).find(({ number }) => number === Number(call.params.issue_number))),
        call.body,
      );
      return { status, body: {} };
    },
  });
  return {
    'GET /repos/{owner}/{repo}/issues': {
      needs: 'issues:read',
      handle(call) {
        const { state = 'open', labels } = Object.fromEntries(call.url.searchParams);
        const listed = inRepository(call)
          .filter((issue) => state === 'all' || issue.state === state)
          .filter(
            (issue) => !labels || labels.split(',').every((label) => issue.labels.includes(label)),
          );
        return paged(call.url, listed.toReversed());
      },
    },
    'POST /repos/{owner}/{repo}/issues': {
      needs: 'issues:write',
      handle(call) {
        const [repository, number] = [nameOf(call), inRepository(call).length + 1];
        const html_url = `${call.github.origin}/${repository}/issues/${number}`;
        issues.push({
          repository,
          number,
          html_url,
          state: 'open',
          labels: [],
          comments: [],
          ...call.body,
        });
        return { status: 201, body: issues.at(-1) };
      },
    },
    'PATCH /repos/{owner}/{repo}/issues/{issue_number}': changing(200, Object.assign),
    'POST /repos/{owner}/{repo}/issues/{issue_number}/labels': changing(
      200,
      (issue, { labels }) => {
        issue.labels = [...new Set([...issue.labels, ...labels])];
      },
    ),
    'POST /repos/{owner}/{repo}/issues/{issue_number}/comments': changing(201, (issue, { body }) =>
      issue.comments.push(body),
    ),
  };
}
