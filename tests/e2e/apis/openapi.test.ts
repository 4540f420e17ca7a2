import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { BASE, compile, documentOf, jsonBody, validatorOf } from './support';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const posting = (schema: object, schemas = {}) =>
  compile(documentOf({ '/a': { post: { requestBody: jsonBody(schema) } } }, { components: { schemas } }));

const shop = documentOf({
  '/pets': {
    get: { operationId: 'pets/list', tags: ['pets'], summary: 'Tous les animaux, écrits\nsur deux lignes' },
    post: { operationId: 'addPet', tags: ['pets'] },
    trace: {},
  },
  '/pets/{id}': { get: {}, delete: { operationId: 'remove' } },
  '/users/{id}': { delete: { operationId: 'remove' } },
});

describe('documents', () => {
  const [json, yaml] = [JSON.stringify(shop, null, 2), stringify(shop)];
  test.each([
    ['YAML', yaml],
    ['CRLF', yaml.replaceAll('\n', '\r\n')],
    ['CR', yaml.replaceAll('\n', '\r')],
    ['a BOM in text', `\ufeff${json}`],
    ['a BOM in bytes', Buffer.from(`\ufeff${yaml}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${json}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${yaml}`, 'utf16le').swap16()],
    ['comments and a trailing comma', `// ours\n${json.replace(/\}$/, ', /* end */ }')}`],
  ])('reads the same with %s', (_, source) => expect(compile(source).tools).toEqual(compile(shop).tools));

  test.each([
    ['<!doctype html>', 'is a web page'],
    ['{"openapi": "3.0.0",\n"paths": {]}', 'not valid JSON at line 2'],
    ['openapi: 3.0.0\npaths: [a\nb: c', 'not valid YAML'],
    ['name: x', 'no "openapi" or "swagger" field'],
    ['swagger: "1.2"', 'version 1.2'],
    ['openapi: 3.1.0', 'describes no operation'],
    ['openapi: 3.1.0\npaths: {/a: {$ref: a.yaml}}', '"a.yaml" is not in the document'],
  ])('names the fault of %j', (source, message) => expect(() => compile(source)).toThrow(message));

  test('leaves out only what it cannot use, and says so', () => {
    const paths = {
      '/ok': { post: { requestBody: jsonBody({ $ref: 'other.yaml#/Pet' }) } },
      '/far': { get: { parameters: [{ $ref: 'other.yaml#/id' }] } },
      '/loop': { get: { parameters: [{ $ref: '#/loop' }] } },
      '/../up': { get: {} },
      '/upload': { put: { servers: [{ url: 'https://uploads.invalid' }] } },
    };
    const { names, notes } = compile(documentOf(paths, { loop: { $ref: '#/loop' }, servers: [{ url: BASE }] }));
    expect(names).toEqual(['post_ok']);
    expect(notes.join('\n')).toMatch(
      /far.*not in the doc.*loop.*itself.*up.*segment.*uploads\.invalid.*Pet.*not fetched/s,
    );
  });

  test('refuses more tools than the limit, unless a filter narrows them', () => {
    const many = documentOf(Object.fromEntries(Array.from({ length: 2001 }, (_, n) => [`/n${n}`, { get: {} }])));
    expect(() => compile(many)).toThrow('2001 operations, and the limit is 2000');
    expect(compile(many, { include: ['/n7'] }).names).toEqual(['get_n7']);
  });
});

describe('tools', () => {
  test('have readable names, which neither order nor filters change', () => {
    const { names, tools } = compile(shop);
    expect(names.join(' ')).toMatch(/^pets_list addPet get_pets_by_id remove_(\w{8}) remove_(?!\1)\w{8}$/);
    expect(compile(shop, { include: ['/users/*'] }).names).toEqual([names[4]]);
    const reversed = documentOf(Object.fromEntries(Object.entries(shop.paths).reverse()));
    expect(compile(reversed, { include: ['/users/*'] }).names).toEqual([names[4]]);
    expect(tools.map(({ annotations }) => annotations.readOnlyHint)).toEqual([true, false, true, false, false]);
    expect(tools[3].annotations.destructiveHint).toBe(true);
  });

  test.each([
    [{ include: ['tag:pets'] }, ['pets_list', 'addPet']],
    [{ include: ['pets/*', 'GET /pets/*'] }, ['pets_list', 'get_pets_by_id']],
    [{ exclude: ['remove', 'add*'] }, ['pets_list', 'get_pets_by_id']],
    [{ methods: ['GET'], exclude: ['/pets'] }, ['get_pets_by_id']],
  ])('are chosen by %j', (filters, names) => expect(compile(shop, filters).names).toEqual(names));

  test('report a pattern that matches nothing', () => {
    expect(compile(shop, { exclude: ['remvoe'] }).notes).toEqual(['the pattern "remvoe" matches no operation']);
    expect(() => compile(shop, { include: ['nothing'] })).toThrow('none of its 5 operations is left');
  });
});

describe('the base URL', () => {
  const documentUrl = 'https://docs.invalid/specs/api.json';
  const baseOf = (rest: object, settings = {}) =>
    compile({ paths: shop.paths, ...rest }, { baseUrl: undefined, documentUrl, ...settings }).baseUrl;
  const at = (url: string, variables = {}) => ({ openapi: '3.1.0', servers: [{ url, variables }] });

  test.each([
    [{ openapi: '3.1.0' }, 'https://docs.invalid'],
    [at('../v2/'), 'https://docs.invalid/v2'],
    [at('https://{zone}.invalid', { zone: { default: 'eu' } }), 'https://eu.invalid'],
    [{ swagger: 2, host: 'a.invalid', basePath: '/v1', schemes: ['http', 'https'] }, 'https://a.invalid/v1'],
  ])('comes from %j', (rest, base) => expect(baseOf(rest)).toBe(base));

  test('is not for a fetched document to choose where that could do harm', () => {
    expect(() => baseOf(at(BASE), { hasCredentials: true })).toThrow(`sends credentials to ${BASE}`);
    expect(() => baseOf(at('http://plain.invalid'))).toThrow('sends calls to');
    expect(() => baseOf(at('https://localhost'))).toThrow('sends calls to');
    expect(() => baseOf(at('/v1'), { documentUrl: undefined })).toThrow('names no full');
    expect(baseOf(at('https://other.invalid'), { hasCredentials: true, baseUrl: BASE })).toBe(BASE);
  });
});

describe('input schemas', () => {
  test('turn the keywords of 3.0 into JSON Schema, and leave out what is read-only', () => {
    const Base = { required: ['id', 'name'], properties: { id: ref('Id'), name: { type: 'string', xml: {} } } };
    const properties = {
      size: { type: 'string', enum: ['s', 1, 's'], nullable: true },
      age: { type: 'integer', format: 'int32', minimum: '0', exclusiveMinimum: true, maximum: 'old' },
      code: { type: 'string', pattern: '(?i)\\A[a-z]' },
    };
    const { schema } = posting({ allOf: [ref('Base'), { properties }] }, { Base, Id: { readOnly: true } });
    expect(schema.required).toEqual(['name']);
    expect(schema.properties).toEqual({
      name: { type: 'string' },
      size: { type: ['string', 'null'], enum: ['s', '1', null] },
      age: { type: 'integer', exclusiveMinimum: 0 },
      code: { type: 'string' },
    });
  });

  test('express recursion through $defs', () => {
    const Node = { properties: { name: { type: 'string' }, children: { type: 'array', items: ref('Node') } } };
    const { schema } = posting(ref('Node'), { Node });
    const isValid = validatorOf(schema);
    expect(Object.keys(schema.$defs)).toEqual(['Node']);
    expect(isValid({ children: [{ children: [{ children: [{ name: 'a' }] }] }] })).toBe(true);
    expect(isValid({ children: [{ children: [{ children: [{ name: 1 }] }] }] })).toBe(false);
  });

  test('take the subtypes of a parent that lists them', () => {
    const subtype = (key: string) => ({ allOf: [ref('Pet'), { required: [key], properties: { [key]: {} } }] });
    const Pet = { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } };
    const isValid = validatorOf(posting(ref('Pet'), { Pet, Cat: subtype('lives'), Dog: subtype('bark') }).schema);
    expect([{ lives: 9 }, { bark: 1 }, {}].map((body) => isValid({ body }))).toEqual([true, true, false]);
  });

  test.each(['properties', 'oneOf', 'allOf'])('stay small where %s doubles at each of 200 levels', (keyword) => {
    const level = (n: number) => ({
      [keyword]: keyword === 'properties' ? { a: ref(`L${n}`), b: ref(`L${n}`) } : Array(3).fill(ref(`L${n}`)),
    });
    const schemas = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`L${n}`, level(n + 1)]));
    expect(JSON.stringify(posting(ref('L0'), schemas).schema).length).toBeLessThan(100_000);
  });

  test('end where a YAML alias holds itself', () => {
    const schema = '&s {default: *s, properties: {next: *s}}';
    const source = `openapi: 3.0.0\npaths: {/a: {post: {requestBody: {content: {application/json: {schema: ${schema}}}}}}}`;
    expect(validatorOf(compile(source).schema)({ next: { next: { next: 1 } } })).toBe(false);
  });

  test('are valid, and end, whatever the document holds', () => {
    const junk = fc.oneof(
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom('string', 'array', 'object', ['string', 'null']),
    );
    const plain = [
      'type',
      'enum',
      'required',
      'nullable',
      'pattern',
      'minimum',
      'exclusiveMinimum',
      'default',
      'const',
    ];
    const { schema } = fc.letrec((tie) => ({
      schema: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(ref('A'), ref('B'), ref('missing')),
        fc.dictionary(fc.constantFrom(...plain, 'items', 'properties', 'oneOf', 'allOf', 'maxLength'), junk),
        fc.record({ properties: fc.dictionary(fc.string({ maxLength: 3 }), tie('schema'), { maxKeys: 3 }) }),
        fc.dictionary(fc.constantFrom('items', 'additionalProperties'), tie('schema')),
        fc.dictionary(fc.constantFrom('allOf', 'oneOf', 'prefixItems'), fc.array(tie('schema'), { maxLength: 2 })),
      ),
    }));
    const property = fc.property(schema, schema, (A, B) => {
      const isValid = validatorOf(posting({ properties: { a: ref('A'), b: ref('B') } }, { A, B }).schema);
      expect([isValid({}), typeof isValid({ a: { a: [1] }, b: [{}] })]).toEqual([true, 'boolean']);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
