import { LRUCache } from 'lru-cache';
import type { ChainProblem, ChainReport } from '@mcpctl/shared/audit-api';
import { blockDigest, expiryMacOf, fromRanges, macOf, type Seal } from './seals';
import { witnessOf, type Row, type Signer } from './signer';

const MAX_LISTED = 100;

export interface StoredEntry {
  id: string;
  mac: string | null;
  row: Row;
}

/** The seal whose entries are being read, and those of its ids that have not come yet. */
interface Block {
  seal: Seal;
  awaited: Set<string>;
  pending: Set<string>;
  seen: { id: string; mac: string | null }[];
  problemsBefore: number;
}

const headOf = ({ number, mac }: Seal): string => `${number}:${mac}`;

/** Takes each seal and then its entries, in order, and keeps no more than one block in memory. */
export class ChainCheck {
  private readonly counts = { entries: 0, unsealed: 0, unsigned: 0, problemCount: 0 };
  private readonly problems: ChainProblem[] = [];
  private readonly witnesses = new LRUCache<number, string>({ max: 10_000 });
  private readonly missingSeals = new Set<string>();
  private start: Seal | undefined;
  private last: Seal | undefined;
  private block: Block | undefined;
  private pastSeals = false;
  private headFound = false;

  constructor(
    private readonly signer: Signer,
    private readonly givenHead?: string,
  ) {}

  fault(kind: ChainProblem['kind'], message: string, id?: string): void {
    if (this.counts.problemCount++ < MAX_LISTED) this.problems.push({ kind, id, message });
  }

  /** Returns the id of its last entry; undefined for a seal that cannot be believed. */
  seal(seal: Seal): bigint | undefined {
    this.closeBlock();
    const { signer, last } = this;
    if (seal.mac !== macOf(signer, seal)) return void this.fault('chain', `seal ${seal.number} was altered or forged`);
    const isStart = !last && seal.expired === expiryMacOf(signer, seal);
    if (isStart) this.start = seal;
    else if (seal.previous !== (last?.mac ?? ''))
      this.fault('chain', `the seal before seal ${seal.number} is missing, or is another than it was`);
    this.last = seal;
    this.witnesses.set(seal.number, witnessOf(seal));
    this.headFound ||= headOf(seal) === this.givenHead;
    const awaited = fromRanges(isStart ? '' : seal.ids);
    const pending = fromRanges(seal.pendingIds);
    this.block = { seal, awaited, pending, seen: [], problemsBefore: this.counts.problemCount };
    return BigInt(seal.lastId);
  }

  /** The entries that follow are in no seal. */
  endOfSeals(): void {
    this.closeBlock();
    this.pastSeals = true;
  }

  entry({ id, mac, row }: StoredEntry): void {
    const { block, counts, signer } = this;
    if (Number(id) > 0 && Number(id) <= signer.unsignedThrough && !this.start) return void counts.unsigned++;
    counts.entries++;
    if (this.pastSeals) counts.unsealed++;
    const wasSealed = block?.awaited.delete(id) ?? true;
    if (!wasSealed)
      return this.fault('inserted', `entry ${id} is in no seal: it was added later, or its seal is gone`, id);
    if (mac === null) return this.fault('inserted', `entry ${id} has no MAC: mcpd did not write it like this`, id);
    const { valid, first, witness } = signer.check(id, row, mac);
    if (!valid) return this.fault('altered', `entry ${id} does not match its MAC: it was altered or forged`, id);
    block?.seen.push({ id, mac: block.pending.has(id) ? first : mac });

    const number = parseInt(witness, 10);
    const isLater = number > (block ? block.seal.number - 1 : (this.last?.number ?? 0));
    if ((!isLater && (this.witnesses.get(number) ?? witness) === witness) || this.missingSeals.has(witness)) return;
    if (this.missingSeals.size < MAX_LISTED) this.missingSeals.add(witness);
    this.fault('chain', `entry ${id} was written after a seal ${number} that is gone: seals were removed`, id);
  }

  report(): ChainReport {
    const { givenHead: given, start, last, counts, problems } = this;
    const hasExpired = given !== undefined && parseInt(given, 10) < (start?.number ?? 0);
    const givenHead = given === undefined ? undefined : this.headFound ? 'found' : hasExpired ? 'expired' : 'missing';
    if (givenHead === 'missing')
      this.fault('head', `the head ${given} is not in the chain: the log was cut short or replaced`);
    const ends = { expiredThrough: start?.lastId ?? null, head: last ? headOf(last) : null };
    return { ok: counts.problemCount === 0, ...counts, ...ends, givenHead, problems };
  }

  private closeBlock(): void {
    if (!this.block) return;
    const { seal, awaited, seen, problemsBefore } = this.block;
    this.block = undefined;
    for (const id of awaited) this.fault('deleted', `entry ${id} was deleted`, id);
    const isExplained = this.counts.problemCount > problemsBefore || seal === this.start;
    if (!isExplained && blockDigest(seen) !== seal.digest)
      this.fault('altered', `of the entries ${seal.ids.slice(0, 200)}, one was swapped or set back to pending`);
  }
}
