// Part of `npm run lint`: checks that imports in ./src run one way, between tiers and between the folders of a tier.
import { folderCycles } from './cycles';
import { readImports } from './graph';
import { tierViolations } from './tiers';

const imports = readImports('src');
const problems = [...tierViolations(imports), ...folderCycles(imports)];
for (const problem of problems) console.error(problem);
process.exitCode = problems.length ? 1 : 0;
