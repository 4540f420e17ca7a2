import type { Template } from '../templates/template';
import type { Collection } from './collection';

export const templates: Collection<Template> = {
  singular: 'template',
  plural: 'templates',
  shortNames: ['tpl'],
  filters: [],
  lookup: 'list',
  builtIn: async () => (await import('../templates/built-in')).TEMPLATES,
  columns: [
    { header: 'NAME', value: (row) => row.name },
    {
      header: 'NEEDS',
      value: ({ inputs }) =>
        inputs.flatMap((input) => (input.optional || input.default ? [] : input.name)).join(',') || '-',
    },
    { header: 'SOURCE', wide: true, value: ({ spec }) => spec.package ?? spec.url ?? '' },
    { header: 'DESCRIPTION', value: (row) => row.description },
  ],
  nameOf: (row) => row.name,
};
