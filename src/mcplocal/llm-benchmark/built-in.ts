// Made-up results with model-labelled cases. Most ask in ways that ranking by words is not expected to follow.
import type { CaseSet } from './cases';

const GOODS = ['desk lamp', 'office chair', 'monitor arm', 'keyboard', 'bookshelf', 'whiteboard', 'headset'];
const COUNTRIES = ['Germany', 'Japan', 'Brazil', 'Canada', 'Kenya'];

const orders = Array.from({ length: 240 }, (_, index) => ({
  id: `ORD-${5000 + index}`,
  title: `${1 + (index % 9)} x ${GOODS[index % GOODS.length]}`,
  status: index % 47 === 30 ? 'cancelled' : index % 53 === 41 ? 'refunded' : index % 4 ? 'delivered' : 'shipped',
  country: COUNTRIES[(index * 3) % COUNTRIES.length],
  total: 20 + ((index * 379 + 101) % 997),
  created_at: new Date(Date.UTC(2024, 0, 1 + ((index * 67 + 11) % 241))).toISOString().slice(0, 10),
}));
type Order = (typeof orders)[number];

const idsOf = (found: Order[]): string[] => found.map(({ id }) => id);
const withStatus = (status: string): Order[] => orders.filter((order) => order.status === status);
const largest = (among: Order[], count: number, size: (order: Order) => number): string[] =>
  idsOf(among.toSorted((a, b) => size(b) - size(a)).slice(0, count));
const fromJapan = orders.filter(({ country }) => country === 'Japan');

const FACTS = [
  ['Opening', 'The building opens at seven and closes at ten.'],
  ['Visitors', 'Guests sign in at the front desk and wear a yellow badge.'],
  ['Printing', 'The colour printer is on the second floor.'],
  ['Meetings', 'Rooms are reserved in the shared calendar.'],
  ['Post', 'Parcels are kept for five days in the mail room.'],
  ['Recycling', 'Batteries go into the red box beside the lift.'],
  ['Keys', 'A missing access card is replaced by reception for twelve euros.'],
  ['Network', 'The wireless password changes on the first Monday of each month.'],
  ['Plants', 'The plants are watered on Thursdays.'],
  ['Travel', 'Train tickets are reimbursed within thirty days.'],
  ['Kitchen', 'The refrigerator is emptied every Friday at four.'],
  ['Cycling', 'Bicycles are stored in the cellar, behind gate C.'],
  ['Illness', 'Staff who are unwell notify their lead before nine.'],
  ['Pets', 'Dogs are welcome on the ground floor only.'],
  ['Fire', 'On an alarm, everyone gathers at the fountain across the square.'],
  ['Laptops', 'A broken computer is swapped at counter 4 on the same day.'],
];
const SMALL_PRINT =
  'This rule applies to all sites unless a local notice says otherwise. It is reviewed once a year, and changes are ' +
  'announced four weeks ahead. Exceptions are granted in writing, for a limited time, and are recorded centrally. ';

const handbook = FACTS.map(([heading, fact]) => `## ${heading}\n\n${fact} ${SMALL_PRINT.repeat(5)}`).join('\n\n');

export const BUILT_IN_CASES: CaseSet[] = [
  {
    payload: JSON.stringify({ orders }),
    cases: [
      { intent: 'all orders with status cancelled', must: idsOf(withStatus('cancelled')) },
      { intent: 'the newest three', must: largest(orders, 3, (order) => Date.parse(order.created_at)) },
      { intent: 'the two most expensive purchases', must: largest(orders, 2, ({ total }) => total) },
      { intent: 'where the customer got their money back', must: idsOf(withStatus('refunded')) },
      { intent: 'alle stornierten Bestellungen', must: idsOf(withStatus('cancelled')) },
      { intent: '来自日本的金额最高的订单', must: largest(fromJapan, 1, ({ total }) => total) },
    ],
  },
  {
    payload: `# Office handbook\n\n${handbook}`,
    cases: [
      { intent: 'when does the wireless password change', must: ['first Monday'] },
      { intent: 'how long are parcels kept', must: ['five days'] },
      { intent: 'where can I leave my bike', must: ['behind gate C'] },
      { intent: 'I have the flu, whom do I tell', must: ['notify their lead'] },
      { intent: 'Wann wird der Kühlschrank geleert?', must: ['Friday at four'] },
      { intent: '¿Puedo traer a mi perro?', must: ['ground floor only'] },
    ],
  },
];
