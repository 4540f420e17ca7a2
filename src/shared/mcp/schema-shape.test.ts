import { expect, test } from 'vitest';
import { shapeOf } from './schema-shape';

test.each([
  ['Page<Item>', 'Page%3CItem%3E'],
  ['a/b~c', 'a~1b~0c'],
  ['100%', '100%'],
])('a reference finds the definition %s', (name, step) => {
  const schema = { properties: { page: { $ref: `#/$defs/${step}` } }, $defs: { [name]: { type: 'integer' } } };
  expect(shapeOf(schema).property('page').types).toEqual(['integer']);
});
