import { computed, effect, signal } from '@preact/signals';

const KEY = 'mcpctl.theme.v1';
const THEMES = ['system', 'light', 'dark'] as const;

const system = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(system.matches);
system.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

export const theme = signal(THEMES.find((name) => name === localStorage.getItem(KEY)) ?? 'system');
export const isDark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'));
effect(() => void (document.documentElement.dataset.theme = theme.value));

export function nextTheme(): void {
  theme.value = THEMES[(THEMES.indexOf(theme.value) + 1) % THEMES.length]!;
  localStorage.setItem(KEY, theme.value);
}
