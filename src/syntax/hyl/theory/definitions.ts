// Reading `define name(parameters) := body`, and the uses of what is defined. unfolding.ts gives each use its meaning.
import type { Definition, Use } from "../../../language/extensions/defined.js";
import { ARGUMENT } from "../../../language/extensions/first-order.js";
import { isLetter, partsOfLetter, relationFor } from "../../../language/extensions/letter.js";
import { DEFAULT_RELATION, isModality, occurrences, type Written } from "../../../logic/formula.js";
import { isPredication, predication, subterms } from "../../../logic/individuals.js";
import { InputError, withRelated } from "../../../support/errors.js";
import type { Call, Opening } from "../../grammar.js";
import { Names } from "../../names.js";
import { Parser } from "../../parser.js";
import type { Source } from "../../reading.js";
import { kindBySpelling } from "../legal-names.js";
import { Letters } from "../letters.js";
import { MEANING_OF } from "../spellings.js";
import { Tokens, type Style } from "../tokens.js";
import { HEADS } from "./heads.js";

/** What the body does with a parameter. Unless that is only to use it as a formula, its argument must be a name. */
interface Role {
  isFormula: boolean;
  isNominal: boolean;
  isRelation: boolean;
  isTerm: boolean;
}

export interface Stated extends Definition {
  readonly offset: number;
  readonly roles: readonly Role[];
  /** Those of the body. They join the text's only when the definition is used. */
  readonly names: Names;
}

/** A use as it is read, which has no meaning yet. */
export interface Mention extends Use {
  readonly definition: Stated;
  readonly offset: number;
}

export const isMention = (f: Written): f is Mention => f.kind === "extension" && f.extension === "definition";

export const ORDER = "a definition must come before its uses, and so cannot be circular";

/** What to say of an unexpected token, if the word before it is defined only further on. */
export function laterDefinition(source: Source): string | undefined {
  const { text, offset } = source;
  const name = /[\p{L}\p{N}_]+(?=\s*$)/u.exec(text.slice(Math.max(0, offset - 100), offset))?.[0];
  const later = name && new RegExp(String.raw`\bdefine\s+${name}\s*[(:≔]`, "u").exec(text.slice(offset));
  return later
    ? `'${name}' is defined only on line ${source.place(offset + later.index).line}, and ${ORDER}`
    : undefined;
}

function rolesIn(body: Written, parameters: readonly string[], names: Names): Role[] {
  const roles = new Map(
    parameters.map((name) => [
      name,
      { isFormula: false, isNominal: names.isNominal(name), isRelation: false, isTerm: false },
    ]),
  );
  const note = (name: string | undefined, role: keyof Role): void =>
    void Object.assign(roles.get(name ?? "") ?? {}, { [role]: true });
  for (const f of occurrences(body)) {
    if (f.kind === "prop" || f.kind === "nominal") note(f.name, "isFormula");
    else if (isPredication(f)) for (const { name } of f.terms.flatMap(subterms)) note(name, "isTerm");
    else if (isModality(f)) note(f.rel, "isRelation");
    else if (isLetter(f)) note(partsOfLetter(f.label).index, "isRelation");
    else if (isMention(f)) for (const rel of f.relations) note(rel, "isRelation");
  }
  return [...roles.values()];
}

export class Definitions {
  readonly byName = new Map<string, Stated>();
  /** Where a body first has each name that is not its own. */
  private readonly mentioned = new Map<string, number>();

  /** `names` are those of the text. */
  constructor(
    private readonly source: Source,
    private readonly names: Names,
    private readonly style: Style,
  ) {}

  /** The tokens for formulas with these names and letters. In a body, `own` are the definition's name and its parameters. */
  tokens(names: Names, letters: Letters, own: readonly string[] = []): Tokens {
    const tokens: Tokens = new Tokens(this.source, names, letters, this.style, {
      isOneOff: own.length > 0,
      has: (name) => name === own.at(0) || (this.byName.has(name) && !own.includes(name)),
      opening: (name, offset) => this.use(name, offset, tokens, names),
    });
    return tokens;
  }

  /** Reads a definition, if one comes next. */
  accept(outer: Tokens): boolean {
    const source: Source = this.source;
    if (!source.isAt("d") || !source.accept(HEADS.define)) return false;
    const { offset } = source;
    const name = this.newName(outer, "the name of the definition");
    const earlier = this.byName.get(name)?.offset ?? this.names.firstOf(name) ?? this.mentioned.get(name);
    if (earlier !== undefined) {
      const isTwice = this.byName.has(name);
      const [reason, there] = isTwice
        ? [`'${name}' is defined twice`, "it is first defined here"]
        : [`'${name}' is defined after it is used; ${ORDER}`, "it is used here"];
      throw new InputError(
        reason,
        withRelated(source.place(offset), { reason: there, place: source.place(earlier) }),
      );
    }
    const parameters = source.accept("(") ? source.list(() => this.newName(outer, "a parameter")) : [];
    if (parameters.length > 0) source.expect(")", "',' or ')'");
    const own = [name, ...parameters];
    if (new Set(own).size < own.length)
      source.fail(`the parameters of '${name}' need names of their own`, offset);
    source.expect(/:=|≔/y, "':=' and a formula");

    const [names, letters] = [new Names(source, kindBySpelling), new Letters(source)];
    for (const parameter of parameters) names.introduce(parameter, offset);
    const { grammar } = this.tokens(names, letters, own);
    const { firstOrder } = this.style;
    if (firstOrder) firstOrder.parameters = parameters;
    const body = new Parser(source, grammar, names).written();
    if (firstOrder) firstOrder.parameters = [];
    for (const other of [...names.all])
      if (this.names.isDeclared(other, "nominal") && !own.includes(other))
        names.declare(other, "nominal", offset);
    names.settleKinds();
    letters.check(names, false, parameters);
    this.checkNames(names, parameters, body, offset);
    const roles = rolesIn(body, parameters, names);
    const mixed = roles.findIndex((role) => role.isTerm && (role.isFormula || role.isNominal));
    if (mixed >= 0)
      source.fail(`'${parameters[mixed]}' is used both as a term and as a formula or a world`, offset);
    this.byName.set(name, { name, parameters, body, offset, names, roles });
    return true;
  }

  /** Call it once the whole text is read. A defined word has no other meaning. */
  check(letters: Letters): void {
    const { source, names } = this;
    for (const { name, offset } of this.byName.values()) {
      const other = names.firstOf(name) ?? letters.firstAsOperator(name);
      if (other === undefined) continue;
      const defined = { reason: "it is defined here", place: source.place(offset) };
      throw new InputError(
        `'${name}' is defined, and cannot have another meaning`,
        withRelated(source.place(other), defined),
      );
    }
  }

  private newName(tokens: Tokens, what: string): string {
    const { offset } = this.source;
    const name = tokens.anyName(what);
    if (MEANING_OF.has(name) || name === DEFAULT_RELATION || /^\d/.test(name))
      this.source.fail(`'${name}' is reserved, and cannot be ${what}`, offset);
    return name;
  }

  private checkNames(names: Names, parameters: readonly string[], body: Written, start: number): void {
    const { source } = this;
    for (const f of occurrences(body))
      if (f.kind === "down" && parameters.includes(f.name))
        source.fail(`'${f.name}' is a parameter, and cannot be bound by ↓ too`, start);
    for (const { name, offset } of names.undeclared()) {
      if (parameters.includes(name)) continue;
      if (!this.mentioned.has(name)) this.mentioned.set(name, offset);
      const index = name
        .split("_")
        .slice(1)
        .find((part) => parameters.includes(part));
      const isDeclared = this.names.isDeclared(name, "proposition") || this.names.isDeclared(name, "nominal");
      if (index !== undefined && !isDeclared)
        source.ambiguous(
          `'${name}' may be one name, which 'propositions ${name};' declares, or depend on '${index}', and must then be a parameter itself`,
          offset,
        );
    }
  }

  /** The token for a use whose name has just been read. A definition of one formula is a prefix operator. */
  private use(name: string, offset: number, tokens: Tokens, names: Names): Opening {
    const source: Source = this.source;
    const definition =
      this.byName.get(name) ?? source.fail(`the definition of '${name}' is circular`, offset);
    const [{ parameters, roles }, { firstOrder }] = [definition, this.style];
    const relations: (string | undefined)[] = [];
    /** The operands that are given as names, and a gap for each that the parser reads. */
    const given: (Written | undefined)[] = [];
    const node = (formulas: readonly Written[]): Mention => {
      const rest = formulas.toReversed();
      const args = given.map((f) => f ?? (rest.pop() as Written));
      return { kind: "extension", extension: "definition", label: name, definition, relations, args, offset };
    };
    /** Any mistake in the arguments is shown with the definition. */
    function shown<T>(read: () => T): T {
      try {
        return read();
      } catch (error) {
        if (!(error instanceof InputError && error.place)) throw error;
        const reason = `it is defined as ${name}(${parameters.join(", ")})`;
        throw new InputError(
          error.reason,
          withRelated(error.place, { reason, place: source.place(definition.offset) }),
        );
      }
    }
    function expect(sign: string, what: string): void {
      if (!source.skip(sign)) source.fail(`expected '${sign}' ${what} of '${name}'`);
    }
    /** Reads on up to the next argument that is a formula. False if there is none, and the bracket has been closed. */
    function next(): boolean {
      for (let k = relations.length; k < roles.length; k++) {
        const { isFormula, isNominal, isRelation, isTerm } = roles[k];
        expect(k === 0 ? "(" : ",", `and the argument '${parameters[k]}'`);
        if (isTerm && firstOrder) {
          const term = firstOrder.term(tokens.surroundings);
          if (isRelation && term.args.length > 0)
            source.fail(`'${parameters[k]}' is also a relation, and must be a name`);
          relations.push(undefined);
          given.push(predication(ARGUMENT, [term]));
          continue;
        }
        if (!isNominal && !isRelation) {
          relations.push(undefined);
          given.push(undefined);
          return true;
        }
        const what = `the name of a ${isNominal ? "nominal" : "relation"} for '${parameters[k]}'`;
        const start = source.offset;
        const argument = isNominal ? tokens.name("nominal", what) : tokens.anyName(what);
        if (!source.sees(/[,)]/y)) source.fail(`expected ${what}, and nothing more`, start);
        if (isNominal || isFormula)
          given.push(names.atom(argument, start, isNominal ? "nominal" : undefined));
        if (!isNominal && !isFormula)
          names.relation(relationFor(argument), definition.names.arityOf(parameters[k]), start);
        relations.push(isNominal || isFormula ? undefined : argument);
      }
      expect(")", "after the last argument");
      return false;
    }
    if (roles.length === 0) return { type: "constant", formula: node([]) };
    if (roles.length === 1 && !roles[0].isNominal && !roles[0].isRelation && !roles[0].isTerm) {
      relations.push(undefined);
      given.push(undefined);
      if (!tokens.seesOperand) shown(() => source.unexpected(`the argument '${parameters[0]}' of '${name}'`));
      return { type: "extension", node };
    }
    const call: Call = { next: () => shown(next), node };
    return call.next() ? { type: "open", close: ")", call } : { type: "constant", formula: node([]) };
  }
}
