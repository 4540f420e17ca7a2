// Clients check a whole list against the protocol's types, and drop all of it for one field of the wrong type.
import { fieldsOf, isFields, type Fields } from '../../rpc/messages';

type Check = (value: unknown) => boolean;
/** The optional fields of an object, each with a check of its value or with its own fields. */
export interface FieldTypes {
  [field: string]: Check | FieldTypes;
}

export const isText: Check = (value) => typeof value === 'string';
export const isFlag: Check = (value) => typeof value === 'boolean';
const isListOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
export const isOneOf =
  (...allowed: string[]): Check =>
  (value) =>
    allowed.includes(value as string);

const ICON = { mimeType: isText, sizes: isListOf(isText), theme: isOneOf('light', 'dark') };
const isIcon: Check = (icon) => isText(fieldsOf(icon).src) && withValidFields(fieldsOf(icon), ICON) === icon;

/** What tools, prompts, resources and templates have in common. */
export const DESCRIBED: FieldTypes = { title: isText, description: isText, icons: isListOf(isIcon), _meta: isFields };

export const RESOURCE_FIELDS: FieldTypes = {
  ...DESCRIBED,
  mimeType: isText,
  size: (value) => typeof value === 'number',
  annotations: {
    audience: isListOf(isOneOf('user', 'assistant')),
    priority: (value) => typeof value === 'number' && value >= 0 && value <= 1,
    lastModified: (value) => /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/.test(String(value)),
  },
};

/** The object without its optional fields of the wrong type; the same object where it has none. */
export function withValidFields(item: Fields, types: FieldTypes, onRemoved?: (field: string) => void): Fields {
  let result = item;
  for (const field in types) {
    const type = types[field]!;
    const value = item[field];
    if (value === undefined) continue;
    if (typeof type === 'function' ? !type(value) : !isFields(value)) {
      const { [field]: _removed, ...rest } = result;
      result = rest;
      onRemoved?.(field);
    } else if (typeof type !== 'function') {
      const inner = withValidFields(value as Fields, type, onRemoved);
      if (inner !== value) result = { ...result, [field]: inner };
    }
  }
  return result;
}
