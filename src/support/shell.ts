// Commands for a person to paste into a POSIX shell, and the script of a Slurm job.

export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

export const shellLine = (words: readonly string[]): string => words.map(shellQuote).join(" ");
