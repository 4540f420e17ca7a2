import { isFields, type Fields } from '../../rpc/messages';
import { DESCRIBED, isFlag, isText, RESOURCE_FIELDS, withValidFields } from './fields';

const ARGUMENT_FIELDS = { ...DESCRIBED, required: isFlag };

export function repairPrompt(given: Fields): Fields {
  const prompt = withValidFields(given, { ...DESCRIBED, arguments: Array.isArray });
  if (!Array.isArray(prompt.arguments)) return prompt;
  const named = prompt.arguments.filter(isFields).filter(({ name }) => isText(name));
  return { ...prompt, arguments: named.map((argument) => withValidFields(argument, ARGUMENT_FIELDS)) };
}

/** For a resource or a template. */
export function repairResource(given: Fields): Fields {
  const resource = withValidFields(given, RESOURCE_FIELDS);
  return isText(resource.name) ? resource : { ...resource, name: resource.uri ?? resource.uriTemplate };
}
