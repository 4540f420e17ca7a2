import { readFileSync } from 'node:fs';
import { parse, parseAllDocuments } from 'yaml';

export const FOLDER = new URL('../../../deploy/kubernetes/', import.meta.url);
const read = (file) => readFileSync(new URL(file, FOLDER), 'utf8');

export const kustomization = parse(read('kustomization.yaml'));

/** Kubernetes reads YAML 1.1. */
export const deployed = kustomization.resources.flatMap((file) =>
  parseAllDocuments(read(file), { version: '1.1' }).map((document) => document.toJS()),
);

export const deployedOne = (kind, name = 'mcpd') =>
  deployed.find((object) => object.kind === kind && object.metadata.name === name);
