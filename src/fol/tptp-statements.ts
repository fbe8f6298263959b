import type { Scanner } from "../support/scanner.js";

export const TPTP_BLANK = /\s+|%.*|\/\*[^]*?\*\//y;

const WORD = /\${0,2}[a-z]\w*|\d+|"[^"\\]*(?:\\.[^"\\]*)*"|'(?!')([^'\\]*(?:\\.[^'\\]*)*)'/y;

/** A symbol, with its single quotes taken off: `'p'` and `p` are one symbol. */
export function readWord(scanner: Scanner, what = "a symbol"): string {
  const match = scanner.expect(WORD, what);
  return match.at(1)?.replace(/\\(.)/g, "$1") ?? match[0];
}

/** Skips text of no interest, up to the comma or closing bracket that ends it. */
export function skipItem(scanner: Scanner): void {
  for (let depth = 0; depth > 0 || !scanner.sees(/[,)\]]/y);) {
    if (scanner.accept(/[([]/y)) depth++;
    else if (scanner.accept(/[)\]]/y)) depth--;
    else if (!scanner.accept(WORD)) scanner.expect(/(?!\/\*)[^'"]/y, "')'");
  }
}

export interface StatementHead {
  readonly language: string;
  readonly name: string;
  readonly role: string;
  readonly offset: number;
}

interface StatementReader {
  /** The words with which a statement may begin, besides `include`. */
  readonly languages: readonly string[];
  /** Reads the formula or declaration at which the scanner stands. */
  body(head: StatementHead): void;
  /** `selection` lists the statements wanted, if not all are. */
  include(file: string, selection: readonly string[] | undefined, offset: number): void;
}

/** The outer syntax that all TPTP languages share. */
export function readStatements(scanner: Scanner, reader: StatementReader): void {
  while (!scanner.atEnd) {
    const { offset } = scanner;
    const language =
      [...reader.languages, "include"].find((word) => scanner.accept(word)) ??
      scanner.unexpected(`${reader.languages.join(", ")} or include`);
    scanner.expect("(");
    const name = readWord(scanner, "a name");
    if (language === "include") {
      const selective = scanner.accept(",") && !scanner.accept("*") ? scanner.expect("[") : undefined;
      reader.include(name, selective && scanner.list(() => readWord(scanner, "a name")), offset);
      if (selective) scanner.expect("]");
    } else {
      scanner.expect(",");
      const [role] = scanner.expect(/[a-z][\w-]*/y, "a role");
      scanner.expect(",");
      reader.body({ language, name, role, offset });
      while (scanner.accept(",")) skipItem(scanner);
    }
    scanner.expect(")");
    scanner.expect(".");
  }
}
