import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '@mcpctl/shared/rpc/json';
import { BadArguments } from '../../../src/mcpd/runtimes/apis/arguments';
import { BASE, compile, documentOf, jsonBody } from './support';

const getting = (path: string, ...parameters: object[]) => compile(documentOf({ [path]: { get: { parameters } } }));
const sending = (type: string, media: object) =>
  compile(documentOf({ '/a': { post: { requestBody: { required: true, content: { [type]: media } } } } }));
const formOf = ({ body, headers }: any) => new Response(body, { headers }).formData();

describe('parameters', () => {
  test.each([
    ['path', 'simple', false, '/a%20b', '/a,b', '/x,1,y,2'],
    ['path', 'simple', true, '/a%20b', '/a,b', '/x=1,y=2'],
    ['path', 'label', false, '/.a%20b', '/.a,b', '/.x,1,y,2'],
    ['path', 'label', true, '/.a%20b', '/.a.b', '/.x=1.y=2'],
    ['path', 'matrix', false, '/;v=a%20b', '/;v=a,b', '/;v=x,1,y,2'],
    ['path', 'matrix', true, '/;v=a%20b', '/;v=a;v=b', '/;x=1;y=2'],
    ['query', undefined, undefined, '/?v=a%20b', '/?v=a&v=b', '/?x=1&y=2'],
    ['query', 'form', false, '/?v=a%20b', '/?v=a,b', '/?v=x,1,y,2'],
    ['query', 'spaceDelimited', false, '/?v=a%20b', '/?v=a%20b', '/?v=x%201%20y%202'],
    ['query', 'pipeDelimited', false, '/?v=a%20b', '/?v=a%7Cb', '/?v=x%7C1%7Cy%7C2'],
    ['query', 'deepObject', true, '/?v=a%20b', '/?v%5B0%5D=a&v%5B1%5D=b', '/?v%5Bx%5D=1&v%5By%5D=2'],
  ])('in the %s, style %s, explode %s', (place, style, explode, ...expected) => {
    const { request } = getting(place === 'path' ? '/{v}' : '/', { name: 'v', in: place, style, explode });
    const urls = ['a b', ['a', 'b'], { x: 1, y: 2 }].map((v) => request({ v }).url.slice(BASE.length));
    expect(urls).toEqual(expected);
  });

  test('in headers, cookies and JSON, with defaults for the required and nothing for null', () => {
    const { request, schema } = getting(
      '/a',
      { name: 'X-Tags', in: 'header' },
      { name: 'session', in: 'cookie' },
      { name: '$filter', in: 'query', content: { 'application/json': {} } },
      { name: 'api-version', in: 'query', required: true, schema: { default: '7' } },
      { name: 'page', in: 'query' },
    );
    expect(schema.required).toBeUndefined();
    expect(request({ 'X-Tags': ['a', 'b'], session: 'x; y=1', filter: { a: 1 }, page: null })).toMatchObject({
      url: `${BASE}/a?%24filter=%7B%22a%22%3A1%7D&api-version=7`,
      headers: { 'x-tags': 'a,b', cookie: 'session=x%3B%20y%3D1' },
    });
    expect(() => request({ 'X-Tags': 'a\r\nHost: b' })).toThrow('only printable ASCII');
  });

  test('of one name each get an argument, and keep every digit', () => {
    const parameters = ['query', 'path'].map((place) => ({ name: 'id', in: place }));
    const requestBody = jsonBody({ properties: { id: {}, note: {}, _intent: {} } });
    const { request, schema } = compile(documentOf({ '/a/{id}': { parameters, put: { requestBody } } }));
    expect(Object.keys(schema.properties)).toEqual(['id', 'query_id', 'body_id', 'note', 'body__intent']);
    const args = parseJson(
      '{"id":9007199254740993,"query_id":9007199254740995,"body_id":9007199254740997,"note":null}',
    );
    expect(request(args as object)).toMatchObject({
      url: `${BASE}/a/9007199254740993?id=9007199254740995`,
      body: '{"id":9007199254740997,"note":null}',
    });
  });

  test('get names that every model takes, cut only past 64 characters', () => {
    const names = ['filter[état]', 'a'.repeat(64), 'a'.repeat(65), 'a'.repeat(66)];
    const { schema } = getting('/a', ...names.map((name) => ({ name, in: 'query' })));
    const cut = `query_${'a'.repeat(52)}`;
    expect(Object.keys(schema.properties)).toEqual(['filter_etat', names[1], cut, `${cut}_2`]);
  });

  test("are not offered for what is the Server's or the connection's", () => {
    const names = ['Host', 'Authorization', 'Content-Length', 'X-HTTP-Method-Override', 'X-Key', 'X-Fine'];
    const parameters = [...names.map((name) => ({ name, in: 'header' })), { name: 'Key', in: 'query' }];
    const reserved = { header: ['x-key'], query: ['key'] };
    const { schema } = compile(documentOf({ '/a': { get: { parameters } } }), { reserved });
    expect(Object.keys(schema.properties)).toEqual(['X-Fine']);
  });
});

describe('a path parameter', () => {
  const { request } = getting('/files/{name}/meta');

  test.each(['..', '.', '', null, [], '../x', 'a/../b', '..\\x', '%2e%2e', '..;x'])('cannot be %j', (name) =>
    expect(() => request({ name })).toThrow(BadArguments),
  );

  test('is refused or arrives whole in its own segment', () => {
    const unit = fc.constantFrom('.', '/', '\\', '?', '#', '%', '2e', ';', '@', ' ', '\t', 'é', 'a', '{name}', '$&');
    const property = fc.property(fc.string({ unit, minLength: 1, maxLength: 6 }), (name) => {
      let url: URL;
      try {
        url = new URL(request({ name }).url);
      } catch (error) {
        return void expect([error instanceof BadArguments, /\.|%2e/.test(name)]).toEqual([true, true]);
      }
      expect(url.pathname.split('/').map(decodeURIComponent)).toEqual(['', 'v1', 'files', name, 'meta']);
      expect(url.search + url.hash).toBe('');
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('bodies', () => {
  test('JSON that is no plain object is one argument', () => {
    expect(sending('application/json', { schema: { type: 'array' } }).request({ body: [1] }).body).toBe('[1]');
    const open = { schema: { properties: { a: {} }, additionalProperties: true } };
    expect(sending('application/merge-patch+json', open).request({ body: { b: 1 } })).toMatchObject({
      headers: { 'content-type': 'application/merge-patch+json' },
      body: '{"b":1}',
    });
  });

  test('a form follows its encodings', () => {
    const media = {
      schema: { properties: { q: {}, tags: {}, meta: {} } },
      encoding: { meta: { style: 'deepObject' } },
    };
    const { body } = sending('application/x-www-form-urlencoded', media).request({
      q: 'a&b=c',
      tags: [1, 2],
      meta: { k: 'v' },
    });
    expect(body).toBe('q=a%26b%3Dc&tags=1&tags=2&meta%5Bk%5D=v');
  });

  test('multipart carries files, text and JSON', async () => {
    const properties = { files: { type: 'array', items: { type: 'string', format: 'binary' } }, note: {}, meta: {} };
    const { request } = sending('multipart/form-data', { schema: { properties } });
    const files = [{ base64: 'AP8=', filename: 'a"\r\n.png', contentType: 'image/png' }, { text: 'é' }];
    const form = await formOf(request({ files, note: 'hi', meta: { a: 1 } }));
    const [first, second] = form.getAll('files') as File[];
    expect([first!.name, first!.type, [...new Uint8Array(await first!.arrayBuffer())]]).toEqual([
      'a"\r\n.png',
      'image/png',
      [0, 255],
    ]);
    expect([await second!.text(), form.get('note'), form.get('meta')]).toEqual(['é', 'hi', '{"a":1}']);
    expect(() => request({ files: [{ base64: 'not base64!' }] })).toThrow('no base64');
    expect(() => request({ files: [{ text: '', contentType: 'a/b\r\nX: y' }] })).toThrow('such as image/png');
  });

  test('text and bytes go as they are', () => {
    expect(sending('application/xml', {}).request({ body: '<a/>' }).body).toBe('<a/>');
    expect(sending('image/*', {}).request({ body: { base64: 'AP8=', contentType: 'image/png' } })).toMatchObject({
      headers: { 'content-type': 'image/png' },
      body: Buffer.from([0, 255]),
    });
  });

  test('2.0 has them as parameters', async () => {
    const swagger = (...parameters: object[]) =>
      compile({
        swagger: '2.0',
        paths: { '/a': { post: { parameters } } },
        definitions: { P: { properties: { n: {} } } },
      });
    const list = (name: string, place: string, collectionFormat?: string) => ({
      name,
      in: place,
      type: 'array',
      collectionFormat,
    });
    const json = swagger(
      { name: 'p', in: 'body', schema: { $ref: '#/definitions/P' } },
      list('a', 'query'),
      list('b', 'query', 'multi'),
    );
    expect(json.request({ n: 1, a: [1, 2], b: [1, 2] })).toMatchObject({
      url: `${BASE}/a?a=1,2&b=1&b=2`,
      body: '{"n":1}',
    });
    expect(json.request({}).body).toBeUndefined();
    expect(swagger(list('c', 'formData', 'pipes')).request({ c: [1, 2] }).body).toBe('c=1%7C2');
    const form = await formOf(swagger({ name: 'f', in: 'formData', type: 'file' }).request({ f: { text: 'x' } }));
    expect(await (form.get('f') as File).text()).toBe('x');
  });
});
