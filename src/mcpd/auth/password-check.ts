import type { PrismaClient } from '@mcpctl/db/database';
import { McpctlError } from '@mcpctl/shared/errors';
import { matchesHash } from './passwords';
import { RateLimit } from '../rate-limit';

const WINDOW_MS = 5 * 60_000;
const FAILURES_PER_NAME = 10;
const FAILURES_PER_ADDRESS = 50;

interface PasswordAttempt {
  address: string;
  username: string;
  /** Absent where no user has that name. */
  userId?: string;
  password: string;
}

/** Checks passwords at a limited rate. The limits go by address, so that a stranger cannot lock a user out. */
export class PasswordCheck {
  private readonly byName = new RateLimit(FAILURES_PER_NAME, WINDOW_MS);
  private readonly byAddress = new RateLimit(FAILURES_PER_ADDRESS, WINDOW_MS);

  constructor(private readonly prisma: PrismaClient) {}

  async assertCorrect({ address, username, userId, password }: PasswordAttempt): Promise<void> {
    // An attempt counts from its start, or a burst would be through before the first one failed.
    const name = `${address} ${username}`;
    this.byName.assertAllowed(name, 'too many failed logins');
    this.byAddress.assertAllowed(address, 'too many failed logins');
    const stored = userId === undefined ? null : await this.prisma.password.findUnique({ where: { userId } });
    if (!(await matchesHash(password, stored?.hash)) || !stored) {
      const hint = 'Try again, or ask an admin to run: mcpctl passwd USER';
      throw new McpctlError('unauthenticated', 'wrong user name or password', hint);
    }
    this.byName.refund(name);
    this.byAddress.refund(address);
  }
}
