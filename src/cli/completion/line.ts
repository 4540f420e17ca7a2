// The command line as the shell has it, and names as the shell must get them back.

export interface Line {
  /** Without quotes and escapes. The last is the word being typed, and may be empty. */
  words: string[];
  /** The quote that the last word leaves open. */
  quote?: string;
}

/** Splits a line that may end in the middle of a word. Nothing is expanded. */
export function splitLine(text: string): Line {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    const next = text.charAt(at + 1);
    if (character === '\\' && quote !== "'" && (!quote || '$`"\\\n'.includes(next))) {
      if (text.charAt(++at) !== '\n') word = (word ?? '') + next;
    } else if (character === quote) quote = undefined;
    else if (!quote && `'"`.includes(character)) {
      quote = character;
      word ??= '';
    } else if (quote || !' \t\n'.includes(character)) word = (word ?? '') + character;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return { words: [...words, word ?? ''], quote };
}

/** Text as bash must insert it, inside `quote` or outside any. zsh and fish quote for themselves. */
export function quoteForBash(text: string, quote?: string): string {
  if (quote === "'") return text.replaceAll("'", "'\\''");
  if (quote) return text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', '"\\!"');
  return text.replace(/[^\w@%+=:,./\u0080-\uffff-]/g, '\\$&');
}
