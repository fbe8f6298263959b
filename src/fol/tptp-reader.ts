import { checkText } from "../logic/arguments.js";
import { run, type Recursion } from "../support/recursion.js";
import { Scanner } from "../support/scanner.js";
import * as fo from "./syntax.js";
import { readStatements, readWord, TPTP_BLANK } from "./tptp-statements.js";

const VARIABLE = /[A-Z]\w*/y;

const BINARY: Readonly<Record<string, (left: fo.Formula, right: fo.Formula) => fo.Formula>> = {
  "=>": fo.implies,
  "<=": (left, right) => fo.implies(right, left),
  "<=>": fo.iff,
  "<~>": (left, right) => fo.not(fo.iff(left, right)),
  "~|": (left, right) => fo.not(fo.or([left, right])),
  "~&": (left, right) => fo.not(fo.and([left, right])),
};

class FormulaReader {
  private readonly scope = new Map<string, fo.Variable | undefined>();
  /** The variables of a clause, which no quantifier binds. */
  private implicit?: fo.Variable[];

  constructor(private readonly scanner: Scanner) {}

  closed(isClause: boolean): fo.Formula {
    this.scope.clear();
    this.implicit = isClause ? [] : undefined;
    const body = run(this.formula());
    return fo.forall(this.implicit ?? [], body);
  }

  /** TPTP has no precedence: only chains of & or of | go without brackets. */
  private *formula(): Recursion<fo.Formula> {
    const first = yield this.unit();
    const connective = this.scanner.accept(/[&|]|<=>|<~>|=>|<=|~[|&]/y)?.[0];
    if (connective === undefined) return first;
    if (connective in BINARY) return BINARY[connective](first, yield this.unit());
    const args = [first];
    do args.push(yield this.unit());
    while (this.scanner.accept(connective));
    return connective === "&" ? fo.and(args) : fo.or(args);
  }

  private *unit(): Recursion<fo.Formula> {
    const { scanner } = this;
    if (scanner.accept("~")) return fo.not(yield this.unit());
    if (scanner.accept("(")) {
      const inner = yield this.formula();
      scanner.expect(")");
      return inner;
    }
    const quantifier = scanner.accept(/[!?]/y);
    if (!quantifier) return this.atomic();
    scanner.expect("[");
    const sort = (): fo.Sort => (scanner.accept(":") ? readWord(scanner, "a sort") : fo.INDIVIDUAL);
    const variables = scanner.list(() => fo.variable(scanner.expect(VARIABLE, "a variable")[0], sort()));
    scanner.expect("]");
    scanner.expect(":");
    const outer = variables.map(({ name }) => this.scope.get(name));
    for (const x of variables) this.scope.set(x.name, x);
    const body = yield this.unit();
    variables.forEach(({ name }, k) => this.scope.set(name, outer[k]));
    return quantifier[0] === "!" ? fo.forall(variables, body) : fo.exists(variables, body);
  }

  private atomic(): fo.Formula {
    const left = run(this.term());
    const sign = this.scanner.accept(/!=|=(?!>)/y);
    if (sign) {
      const equation = fo.equal(left, run(this.term()));
      return sign[0] === "=" ? equation : fo.not(equation);
    }
    if (left.kind === "variable") return this.scanner.unexpected("'=' or '!=' after a variable");
    if (left.name === "$true") return fo.top;
    return left.name === "$false" ? fo.bottom : fo.atom(left.name, left.args);
  }

  private *term(): Recursion<fo.Term> {
    const scanner: Scanner = this.scanner;
    const { offset } = scanner;
    const name = scanner.accept(VARIABLE)?.[0];
    if (name !== undefined) {
      const bound = this.scope.get(name);
      if (bound) return bound;
      if (!this.implicit) scanner.fail(`variable ${name} is not bound`, offset);
      const x = fo.variable(name, fo.INDIVIDUAL);
      this.implicit.push(x);
      this.scope.set(name, x);
      return x;
    }
    const symbol = readWord(scanner, "a term or formula");
    const args: fo.Term[] = [];
    if (scanner.accept("(")) {
      do args.push(yield this.term());
      while (scanner.accept(","));
      scanner.expect(")");
    }
    return fo.apply(symbol, args);
  }
}

/** `name: (a * b) > c`. Its brackets carry no meaning, since first-order types do not nest. */
function readDeclaration(scanner: Scanner): fo.Declaration {
  let depth = 0;
  const word = (): string => {
    while (scanner.accept("(")) depth++;
    const found = readWord(scanner);
    while (depth > 0 && scanner.accept(")")) depth--;
    return found;
  };
  const name = word();
  scanner.expect(":");
  const args = [word()];
  while (scanner.accept("*")) args.push(word());
  const isConstant = args.length === 1 && !scanner.sees(">");
  if (!isConstant) scanner.expect(">");
  const declaration = isConstant ? { name, args: [], result: args[0] } : { name, args, result: word() };
  if (depth > 0) scanner.unexpected("')'");
  return declaration;
}

/** Reads FOF, monomorphic TFF and CNF. A clause comes back as its universal closure. */
export function readTptp(text: string, file = "<input>"): fo.Problem {
  checkText(text, "a text");
  const scanner = new Scanner(text, file, TPTP_BLANK);
  const formulas = new FormulaReader(scanner);
  const sorts: fo.Sort[] = [];
  const symbols: fo.Declaration[] = [];
  const statements: fo.Statement[] = [];
  readStatements(scanner, {
    languages: ["fof", "tff", "cnf"],
    body({ language, name, role }) {
      if (role !== "type") {
        statements.push({ name, role, formula: formulas.closed(language === "cnf") });
        return;
      }
      const declaration = readDeclaration(scanner);
      if (declaration.result === "$tType") sorts.push(declaration.name);
      else symbols.push(declaration);
    },
    include: (_file, _selection, offset) =>
      scanner.fail("a first-order problem cannot include other files", offset),
  });
  return { sorts, symbols, statements };
}
