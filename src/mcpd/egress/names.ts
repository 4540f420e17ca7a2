import { decode, encode, RECURSION_AVAILABLE, RECURSION_DESIRED, type Answer, type Packet } from 'dns-packet';
import { LRUCache } from 'lru-cache';
import { NOT_LISTED, type EgressFilter } from './filter';
import { isListed, parseHost } from './rules';

const MAX_NAMES = 4096;
const TTL_S = 60;
const [NO_ERROR, NO_SUCH_NAME] = [0, 3];

function decodeQuery(bytes: Buffer): Packet | undefined {
  try {
    const query = decode(bytes);
    // The answer repeats the question, so it must be one that can be written.
    encode({ questions: query.questions });
    return query;
  } catch {
    // Name servers leave what is no query unanswered.
    return undefined;
  }
}

/**
 * A container's name server. Each listed name gets a loopback address of its own, so the address that a connection was
 * made to tells its host, whatever protocol it speaks. No query is passed on.
 */
export class Names {
  private readonly hosts = new Map<string, string>();
  private readonly addresses = new LRUCache<string, string>({
    max: MAX_NAMES,
    dispose: (address) => void this.hosts.delete(address),
  });
  private count = 0;

  constructor(private readonly filter: Pick<EgressFilter, 'rules' | 'blocked'>) {}

  answer(bytes: Buffer): Buffer | undefined {
    const query = decodeQuery(bytes);
    const question = query?.questions?.[0];
    if (!query || !question) return undefined;
    const { name, type } = question;
    const host = parseHost(name);
    const listed = host !== undefined && isListed(this.filter.rules, host);
    // A reverse look-up is no attempt to reach anything.
    if (!listed && type !== 'PTR') this.filter.blocked.add(name, NOT_LISTED);
    const answers: Answer[] = listed && type === 'A' ? [{ name, type, ttl: TTL_S, data: this.addressOf(name) }] : [];
    const flags = RECURSION_DESIRED | RECURSION_AVAILABLE | (listed ? NO_ERROR : NO_SUCH_NAME);
    return encode({ type: 'response', id: query.id, flags, questions: [question], answers });
  }

  /** The host that a connection to this address of the container is meant for. */
  hostAt(address: string, port: number): string {
    if (address === '127.0.0.1' && isListed(this.filter.rules, 'localhost', port)) return 'localhost';
    return this.hosts.get(address) ?? address;
  }

  private addressOf(name: string): string {
    const known = this.addresses.get(name);
    if (known) return known;
    const count = this.count++;
    const address = `127.${128 + ((count >> 15) & 127)}.${(count >> 7) & 255}.${1 + (count & 127)}`;
    this.addresses.set(name, address);
    this.hosts.set(address, name);
    return address;
  }
}
