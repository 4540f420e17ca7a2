import { describeImport, type Import } from './graph';

/** Each folder of src/, and the others that it may import. */
const MAY_IMPORT: Record<string, string[]> = {
  shared: [],
  db: ['shared'],
  library: ['shared'],
  mcpd: ['shared', 'db'],
  mcplocal: ['shared'],
  cli: ['shared', 'library'],
  console: ['shared'],
};

const tierOf = (path: string): string => path.split('/')[0]!;

export function tierViolations(imports: Import[]): string[] {
  return imports.flatMap((each) => {
    const tier = tierOf(each.from);
    const target = tierOf(each.to);
    const allowed = MAY_IMPORT[tier];
    if (target === tier || allowed?.includes(target)) return [];
    if (!allowed) return `${describeImport(each)}, but src/${tier} is not listed in scripts/imports/tiers.ts`;
    return `${describeImport(each)}, but ${tier} may import ${allowed.join(' and ') || 'no other tier'}`;
  });
}
