import { column } from '../output/table';
import type { Template } from '../templates/template';
import type { Collection } from './collection';

export const templates: Collection<Template> = {
  singular: 'template',
  plural: 'templates',
  shortNames: ['tpl'],
  lookup: 'list',
  builtIn: async () => (await import('../templates/built-in')).TEMPLATES,
  columns: [
    column('name'),
    {
      header: 'NEEDS',
      value: ({ inputs }) =>
        inputs.flatMap((input) => (input.optional || input.default ? [] : input.name)).join(',') || '-',
    },
    { header: 'SOURCE', wide: true, value: ({ spec }) => spec.package ?? spec.url ?? '' },
    column('description'),
  ],
  nameOf: (row) => row.name,
};
