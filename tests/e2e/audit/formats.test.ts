import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020';
import { expect, test } from 'vitest';
import { traceOf, withTrace } from '@mcpctl/shared/mcp/trace';
import { toCsv } from '../../../src/mcpd/audit/export';
import { describeApi } from '../../../src/mcpd/http/openapi';
import { ROUTES } from '../../../src/mcpd/http/routes';
import { readSettings } from '../../../src/mcpd/settings';
import { secret, server } from '../../support/stack';

const TRACEPARENT = `00-${'a'.repeat(32)}-${'b'.repeat(16)}-01`;

test('the OpenAPI description is valid, has every route, and its schemas judge manifests', async () => {
  const api = JSON.parse(JSON.stringify(await describeApi(ROUTES)));
  expect(await new Validator().validate(api)).toEqual({ valid: true });
  const operations = Object.values(api.paths).flatMap((path: any) => Object.values(path)) as any[];
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(ROUTES.length);
  expect(api.paths['/api/v1/auth/login'].post).toMatchObject({
    security: [],
    requestBody: { content: { 'application/json': { schema: { required: ['username', 'password'] } } } },
  });
  expect(api.paths['/api/v1/audit'].get.parameters).toContainEqual({
    name: 'user',
    in: 'query',
    required: false,
    schema: expect.objectContaining({ type: 'string' }),
  });
  const ajv = new Ajv2020({ strict: false });
  const { Server, Secret } = api.components.schemas;
  expect(
    ajv.validate(Server, server('a', { command: ['node'], env: { A: { secretRef: { name: 'b', key: 'c' } } } })),
  ).toBe(true);
  expect(ajv.validate(Secret, secret('a', { token: 'b' }))).toBe(true);
  expect(ajv.validate(Server, server('a', { comand: ['node'] }))).toBe(false);
});

test.each([
  ['=1+1', "'=1+1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['  -2', " ' -2"],
  ['a;=1', `"a;'=1"`],
  ['a\n+1', `"a\n'+1"`],
  ['say "a,b"', '"say ""a,b"""'],
])('CSV keeps %j as text', (target, cell) => {
  expect(toCsv([{ target } as any])).toBe(`,,,,,,,,${cell},,,,,\r\n`);
});

test('only well-formed trace context goes into headers, and that in _meta wins', () => {
  expect(traceOf({ traceparent: TRACEPARENT, tracestate: 'a=1\r\nx: y', baggage: 'é' })).toEqual({
    traceparent: TRACEPARENT,
  });
  expect(traceOf({ traceparent: TRACEPARENT.replaceAll('a', '0'), tracestate: 'a=1' })).toEqual({});
  const own = { _meta: { traceparent: TRACEPARENT.replaceAll('b', 'c') } };
  expect(withTrace(own, { traceparent: TRACEPARENT, tracestate: 'a=1' })).toEqual(own);
});

test.each([
  ['MCPD_TRUST_PROXY', 'true'],
  ['MCPD_TRUST_PROXY', '10.0.0.0/33'],
  ['MCPD_TRUST_PROXY', '0.0.0.0/0'],
  ['MCPD_AUDIT_RETENTION', '90'],
  ['MCPD_AUDIT_RETENTION', '0d'],
])('%s=%s is refused', (variable, value) => {
  expect(() => readSettings({ [variable]: value })).toThrow(variable);
});
