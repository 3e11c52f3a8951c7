// A strict stand-in for Linear on loopback. Its schema is the part of Linear's that Deadwood uses.
import { buildSchema, graphql } from 'graphql';
import { Faults, found, listen, send } from './http.ts';

export const LINEAR_KEY = 'lin_api_of_the_stand_in';
const PAGE = 2;

const schema = buildSchema(`
  scalar TimelessDate
  input Text { eq: String, eqIgnoreCase: String, contains: String }
  input IDComparator { eq: ID }
  input TeamFilter { id: IDComparator, key: Text }
  input NullableTeamFilter { id: IDComparator, null: Boolean }
  input IssueFilter { team: TeamFilter, description: Text }
  input IssueLabelFilter { name: Text, team: NullableTeamFilter, or: [IssueLabelFilter!] }
  input UserFilter { email: Text }
  input IssueCreateInput { teamId: String!, title: String, description: String, dueDate: TimelessDate, labelIds: [String!], assigneeId: String }
  input IssueUpdateInput { title: String, description: String, dueDate: TimelessDate, addedLabelIds: [String!], stateId: String }
  input IssueLabelCreateInput { name: String!, teamId: String }
  input CommentCreateInput { issueId: String, body: String }
  type Node { id: ID! }
  type Nodes { nodes: [Node!]! }
  type State { id: ID!, type: String!, position: Float! }
  type States { nodes: [State!]! }
  type Team { id: ID!, states(first: Int): States! }
  type Teams { nodes: [Team!]! }
  type Issue { id: ID!, url: String!, title: String!, description: String, archivedAt: String, trashed: Boolean, state: State! }
  type PageInfo { hasNextPage: Boolean!, endCursor: String }
  type Issues { nodes: [Issue!]!, pageInfo: PageInfo! }
  type Payload { success: Boolean!, issue: Issue, issueLabel: Node }
  type Query {
    issues(filter: IssueFilter, first: Int, after: String, includeArchived: Boolean): Issues!
    teams(filter: TeamFilter, first: Int): Teams!
    issueLabels(filter: IssueLabelFilter): Nodes!
    users(filter: UserFilter): Nodes!
  }
  type Mutation {
    issueCreate(input: IssueCreateInput!): Payload!
    issueUpdate(id: String!, input: IssueUpdateInput!): Payload!
    issueUnarchive(id: String!): Payload!
    issueLabelCreate(input: IssueLabelCreateInput!): Payload!
    commentCreate(input: CommentCreateInput!): Payload!
  }
`);

const STATES = ['backlog', 'unstarted', 'completed', 'canceled'].map((type, position) => ({
  id: type,
  type,
  position,
}));

interface Issue {
  id: string;
  teamId: string;
  title: string;
  description: string;
  state: { type: string };
  archivedAt?: string;
  labelIds: string[];
  comments: string[];
}

export async function startLinear() {
  const issues: Issue[] = [];
  const labels: { id: string; name: string }[] = [];
  const issueOf = (id: string) => found(issues.find((issue) => issue.id === id));
  const queries = {
    teams: ({ filter }) => ({
      nodes: filter.key.eq === 'ENG' ? [{ id: 'team-eng', states: { nodes: STATES } }] : [],
    }),
    users: ({ filter }) => ({
      nodes: filter.email.eqIgnoreCase === 'web@example.com' ? [{ id: 'user-web' }] : [],
    }),
    issueLabels: ({ filter }) => ({
      nodes: labels.filter(({ name }) => name === filter.name.eqIgnoreCase),
    }),
    issues({ filter, after, includeArchived }) {
      const matching = issues
        .filter(
          ({ teamId, archivedAt }) =>
            teamId === filter.team.id.eq && (includeArchived || !archivedAt),
        )
        .filter(({ description }) => description.includes(filter.description.contains));
      const end = Number(after ?? 0) + PAGE;
      return {
        nodes: matching.slice(end - PAGE, end),
        pageInfo: { hasNextPage: end < matching.length, endCursor: end },
      };
    },
  };
  const mutations = {
    issueCreate({ input }) {
      const id = `ENG-${issues.length + 1}`;
      issues.push({ id, url: `${server.origin}/${id}`, state: STATES[0], comments: [], ...input });
      return { success: true, issue: issues.at(-1) };
    },
    issueUpdate({ id, input: { stateId, addedLabelIds = [], ...fields } }) {
      const issue = issueOf(id);
      if (issue.archivedAt) throw new Error('The issue is archived');
      if (stateId) issue.state = found(STATES.find((state) => state.id === stateId));
      Object.assign(issue, fields, {
        labelIds: [...new Set([...issue.labelIds, ...addedLabelIds])],
      });
      return { success: true };
    },
    issueUnarchive: ({ id }) => ({ success: delete issueOf(id).archivedAt }),
    issueLabelCreate({ input: { name } }) {
      if (labels.some((label) => label.name === name)) throw new Error('Duplicate label name');
      labels.push({ id: `label-${name}`, name });
      return { success: true, issueLabel: labels.at(-1) };
    },
    commentCreate: ({ input }) => ({
      success: issueOf(input.issueId).comments.push(input.body) > 0,
    }),
  };

  /** `faults` match, and `calls` lists, the field that a request asks for, such as `issueCreate`. */
  const state = {
    issues,
    faults: new Faults(),
    calls: [] as string[],
    violations: [] as unknown[],
  };
  const server = await listen(
    async ({ headers }, bytes, response) => {
      if (headers.authorization !== LINEAR_KEY) {
        return send(response, {
          status: 401,
          body: { errors: [{ message: 'Authentication required' }] },
        });
      }
      const { query: source, variables: variableValues } = JSON.parse(`${bytes}`);
      const call = /\{\s*\w+: (\w+)/.exec(source)?.[1] ?? '';
      state.calls.push(call);
      const answer = async () => {
        const body = await graphql({
          schema,
          source,
          variableValues,
          rootValue: { ...queries, ...mutations },
        });
        state.violations.push(...(body.errors ?? []));
        return { status: body.errors ? 400 : 200, body };
      };
      send(response, await state.faults.apply(call, answer));
    },
    (error) => state.violations.push(error),
  );
  return { ...state, ...server };
}
