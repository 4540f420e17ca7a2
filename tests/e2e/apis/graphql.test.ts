import { buildClientSchema, buildSchema, introspectionFromSchema, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { compileGraphQl } from '../../../src/mcpd/runtimes/apis/graphql/compile';
import { queryFor } from '../../../src/mcpd/runtimes/apis/graphql/query';
import { validatorOf } from './support';

const schema = buildSchema(`
  scalar Date
  enum State { OPEN DONE }
  interface Node { id: ID! }
  input Filter { state: State, since: Date, not: Filter, any: [Filter!] }
  type Team { name: String, lead: User }
  type User implements Node { id: ID!, title: Int, old: Int @deprecated, avatar(size: Int!): String, team: Team }
  type Issue implements Node { id: ID!, title: String, author: User, related(first: Int): Page }
  type PageInfo { endCursor: String }
  type Edge { node: Issue }
  type Page { edges: [Edge], nodes: [Issue], pageInfo: PageInfo }
  union Hit = User | Issue
  type Payload { issue: Issue, query: Query }
  type Admin { wipe: Boolean, ban(id: ID!): Boolean }
  type Query implements Node {
    id: ID!, relay: Query, node(id: ID!): Node, issue(id: ID!, select: Int): Issue
    issues(filter: Filter, first: Int! = 10): Page, search(text: String!): [Hit]
  }
  type Mutation { issue(title: String!): Payload, admin: Admin }
`);
const answer = (value: object) => Buffer.from(JSON.stringify(value));
const compile = (settings = {}) =>
  compileGraphQl({ source: answer({ data: introspectionFromSchema(schema) }), ...settings });
const { entries, types } = compile();
const entry = (name: string) => entries.find(({ tool }) => tool.name === name)!;
const ask = (name: string, args: any) =>
  queryFor(entry(name).operation, args, () => buildClientSchema(JSON.parse(types)));

test('queries and mutations become tools, by the filters', () => {
  const names = (settings: object) =>
    compile(settings)
      .entries.map(({ tool }) => tool.name)
      .join(' ');
  expect(names({})).toBe('id node issue issues search mutation_issue admin');
  expect(names({ mutations: false, exclude: ['i*'] })).toBe('node search');
  expect(names({ include: ['mutation.*'] })).toBe('mutation_issue admin');
  expect(['issue', 'admin'].map((name) => entry(name).tool.annotations!.readOnlyHint)).toEqual([true, false]);
});

test('input types become schemas, recursive ones too', () => {
  const isValid = validatorOf(entry('issues').tool.inputSchema!);
  expect(isValid({ filter: { since: 5, not: { any: [{ state: 'OPEN', not: null }] } } })).toBe(true);
  expect(isValid({ filter: { not: { any: [{ state: 'SHUT' }] } } })).toBe(false);
  expect(isValid({ first: null })).toBe(false);
  expect(entry('issue').tool.inputSchema).toMatchObject({
    required: ['id'],
    properties: { select_2: { type: 'string' } },
  });
});

test.each([
  ['id', {}, 'query id { id  }'],
  ['issues', {}, 'query issues { issues { pageInfo { endCursor } nodes { id title author { id title } } } }'],
  ['node', { id: '1' }, 'query node($id: ID!) { node(id: $id) { __typename id } }'],
  [
    'search',
    { text: '") { x } #' },
    'query search($text: String!) { search(text: $text) { __typename ... on User { id title } ... on Issue { id } } }',
  ],
  ['mutation_issue', { title: 't' }, 'mutation issue($title: String!) { issue(title: $title) { issue { id title } } }'],
])('%s has a valid default selection, and its values are variables', (name, args, query) => {
  expect(ask(name, args)).toEqual({ query, variables: args });
  expect(validate(schema, parse(query))).toEqual([]);
});

test.each(['id author { avatar(size: 8) } # mine', '{ id, author { avatar(size: 8) } }'])(
  'takes the selection %j',
  (select_2) => {
    const { query } = ask('issue', { id: '1', select_2 });
    expect(query.replace(/\s+/g, ' ')).toBe(
      'query issue($id: ID!) { issue(id: $id) { id author { avatar(size: 8) } } }',
    );
  },
);

test.each([
  ['issue { titel }', 'Did you mean "title"'],
  ['issue { id } } admin { wipe', 'Syntax Error'],
  ['issue { id } } mutation { admin { wipe }', 'one selection'],
  ['query { search(text: "") { __typename } }', 'leads to other operations'],
  ['...Other', 'Unknown fragment'],
  [`issue { author { ${'team { lead { '.repeat(5)} id ${'} }'.repeat(6)}`, 'more than 10 levels'],
  ['a: __typename '.repeat(400), '1000 tokens'],
  [['issue'], 'must be text'],
])('refuses selection %#', (select, message) =>
  expect(() => ask('mutation_issue', { title: 't', select })).toThrow(message),
);

test('no selection reaches the root through an interface, and none is made up for a group of mutations', () => {
  expect(() => ask('node', { id: '1', select: '... on Query { id }' })).toThrow('leads to other operations');
  expect(entry('admin').tool.inputSchema!.required).toEqual(['select']);
  expect(() => ask('admin', { select: '' })).toThrow('is refused');
});

test('says why introspection failed', () => {
  expect(() => compile({ source: answer({ errors: [{ message: 'switched off' }] }) })).toThrow(
    'introspection failed: switched off',
  );
  expect(() => compile({ source: Buffer.from('<html>') })).toThrow('no JSON');
});
