/** Such as `950` or `47.2k`. */
export function formatTokens(count: number): string {
  const power = [1e3, 1e6, 1e9].filter((size) => Math.abs(count) >= size).length;
  return `${Number((count / 1000 ** power).toPrecision(3))}${['', 'k', 'M', 'G'][power]}`;
}

export function formatLatency(ms: number | null): string {
  if (ms === null) return '-';
  return ms < 1000 ? `${Number(ms.toPrecision(2))}ms` : `${Number((ms / 1000).toPrecision(2))}s`;
}
