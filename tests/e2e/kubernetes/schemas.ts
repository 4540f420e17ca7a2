// The published schemas of Kubernetes 1.33, as the validators that `kubernetes-models` compiles from them.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

const isNested = (value) => typeof value === 'object' && value !== null;

const pathsIn = (value, at = '') =>
  isNested(value) ? Object.keys(value).flatMap((key) => [`${at}/${key}`, ...pathsIn(value[key], `${at}/${key}`)]) : [];

/** A view of `value` that notes the path of each field that is read. */
const observed = (value, read: Set<string>, at = '') =>
  isNested(value)
    ? new Proxy(value, {
        get(target, key) {
          const path = `${at}/${String(key)}`;
          read.add(path);
          return observed(target[key], read, path);
        },
      })
    : value;

/** What is wrong with an object. The schemas let unknown fields pass; those are the ones that a validator never reads. */
export function schemaFaults(object): string[] {
  const { apiVersion, kind } = object;
  let model;
  try {
    model = require(`kubernetes-models/${apiVersion}/${kind}`)[kind];
  } catch {
    return [`there is no ${kind} in ${apiVersion}`];
  }
  const read = new Set<string>();
  try {
    model.prototype.validate.call(observed(object, read));
  } catch (error) {
    return [error.message];
  }
  return pathsIn(object)
    .filter((path) => !read.has(path))
    .map((path) => `unknown field ${path}`);
}
