// Made-up results in the shapes that servers return. Expected answers are computed from the same records.
export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

const WORDS =
  'account buffer channel driver engine folder gateway handler index journal kernel layout module network option packet queue router socket thread update vector window'.split(
    ' ',
  );

/** Deterministic noise. */
function noise(seed: number): number {
  return Math.floor(Math.abs(Math.sin(seed + 1)) * 1e7);
}

export function pick<T>(choices: T[], seed: number): T {
  return choices[noise(seed) % choices.length]!;
}

export function filler(seed: number, words = 40): string {
  return times(words, (at) => pick(WORDS, seed * 1000 + at) + (at % 10 === 9 ? '.' : '')).join(' ');
}

export const pulls = times(90, (index) => ({
  url: `https://git.example/api/repos/acme/shop/pulls/${4000 + index}`,
  id: 910_000_000 + index * 7,
  node_id: `PR_kw${noise(index)}`,
  number: 4000 + index,
  title: `Rework ${filler(index, 4)}`,
  user: { login: pick(['ci-bot', 'docs-team', 'release-team'], index * 3), type: 'User' },
  labels: ['bug', 'good first issue', 'security']
    .filter((_, at) => noise(index * 5 + at) % 3 === 0)
    .map((name) => ({ name })),
  state: pick(['open', 'closed', 'closed'], index * 7),
  draft: index % 6 === 0,
  assignee: index % 4 ? { login: pick(['ci-bot', 'docs-team', 'release-team'], index * 11) } : null,
  comments: noise(index * 13) % 30,
  created_at: new Date(Date.UTC(2023, 6, 1 + index * 5, 12)).toISOString(),
  updated_at: new Date(Date.UTC(2024, 0, 1 + index * 5, 12)).toISOString(),
  body: filler(index + 500, 60),
}));

export const tracker = times(90, (index) => ({
  key: `SHOP-${700 + index}`,
  fields: {
    summary: `Check ${filler(index, 4)}`,
    issuetype: { name: pick(['Bug', 'Story', 'Task'], index * 3) },
    status: { name: pick(['To Do', 'In Progress', 'Done'], index * 5) },
    priority: { name: pick(['P1', 'P2', 'P3', '--'], index * 7) },
    resolution: pick([null, { name: 'Done' }, { name: "Won't Do" }, { name: 'Not a Bug' }], index * 11),
    storyPoints: pick([1, 2, 3, 5, 8], index * 13),
    description: filler(index + 900, 60),
  },
}));

export const orders = times(150, (index) => ({
  order: `A-${5000 + index}`,
  country: pick(['France', 'Japan', 'New Zealand', 'Peru'], index * 3),
  total: (noise(index) % 50_000) / 100,
  shipped: new Date(Date.UTC(2024, 0, 1 + index * 2)).toISOString().slice(0, 10),
  note: `${filler(index, 12)}, "boxed"`,
}));

export function ordersCsv(delimiter = ',', lineEnd = '\n'): string {
  const cell = (value: unknown): string =>
    /[,"]/.test(String(value)) ? `"${String(value).replaceAll('"', '""')}"` : String(value);
  return [Object.keys(orders[0]!), ...orders.map(Object.values)]
    .map((row) => row.map(cell).join(delimiter))
    .join(lineEnd);
}

export const serviceLog = times(3000, (index) => {
  const time = new Date(Date.UTC(2024, 4, 1, 8, 0, index)).toISOString();
  if (index === 1717)
    return `${time} ERROR ledger checksum mismatch\n    at verify (ledger.js:88)\n    at commit (ledger.js:12)`;
  if (index % 50 === 0) return `${time} WARN retrying upload ${index}`;
  return `${time} INFO served request ${70_000 + index} in ${noise(index) % 90}ms`;
}).join('\n');

export const sourceCode = times(120, (index) =>
  index === 77
    ? 'def compute_shipping_discount(order):\n    if order.total > 100:\n        return 1.10\n    return 0\n'
    : `def ${filler(index, 2).replace(' ', '_')}_${index}(value):\n    # ${filler(index + 300, 14)}\n    result = value * ${index}\n    return result\n`,
).join('\n');
