// Writes Prisma's client to src/db/generated.
import { execFileSync } from 'node:child_process';

// That needs no schema engine, but Prisma downloads one unless it is pointed at an executable.
execFileSync(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--schema', 'src/db/schema.prisma'], {
  env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
  stdio: 'pipe',
});
