import { asked, type Asking } from "../../src/language/asking.js";
import type { Feature } from "../../src/logic/features.js";
import { Budget, type ShouldStop } from "../../src/support/budget.js";
import { setting } from "../../src/support/settings.js";
import type { Structure } from "../../src/fol/structure.js";
import * as fo from "../../src/fol/syntax.js";
import { analyse, withNamedConditions } from "../../src/correspondence/recognition.js";
import { occurrences, type Formula } from "../../src/logic/formula.js";
import {
  isAxiom,
  isBasic,
  isNamed,
  isWellFounded,
  orderOf,
  type FrameCondition,
} from "../../src/logic/frame.js";
import { entry, type Model } from "../../src/logic/model.js";
import { target, type Problem } from "../../src/logic/problem.js";
import { checkAxiom } from "../../src/logic/schemes.js";
import { refuseOperatorsBeyond, withoutCycles } from "../../src/logic/well-founded.js";
import { tableOf } from "../../src/semantics/models.js";
import { InputError, oneOf, Refusal } from "../../src/support/errors.js";
import { VERSION } from "../../src/support/version.js";
import { printFormula } from "../../src/syntax/printer.js";
import { chooseTranslation, type Choice, type Method, type Preferences, type Shape } from "../auto.js";
import { GOOD_FOR, withoutClosure } from "../closure/choice.js";
import type { GoodFor } from "../closure/reduction.js";
import { comment, DECIDED_BY_PASSES, describeNames } from "./header.js";
import { hasHilbertSystem, hilbertAlgebraic } from "../hilbert/hilbert.js";
import { Kernel } from "./kernel.js";
import { KINDS } from "./nnf.js";
import {
  DEFAULT_PASSES,
  keepsModels,
  PASS_NAMES,
  prepare,
  REBUILDING,
  type Pass,
  type Prepared,
} from "./passes.js";
import { asTranslator, type Plugin } from "./plugin.js";
import { isReductionExact } from "../provability.js";
import { encodeQuantified } from "../quantified/encoding.js";
import { REDUCTIONS, translationNames, TRANSLATORS, type TranslationName } from "../registry.js";
import { standard } from "../standard.js";
import { sendFormula } from "./sending.js";
import type { Encoding, Expansion, Translator } from "./translator.js";
import { addProblem, asText, FORMATS, hasSorts, written, type Format } from "./writing.js";

export const SORT_MODES = ["erase", "guard"] as const;

export interface TranslateOptions extends Asking {
  /** A built-in translation, one of `plugins`, or `auto`, the default. */
  readonly translation?: TranslationName;
  readonly plugins?: readonly Plugin[];
  readonly format?: Format;
  /** By default TFF and SMT-LIB keep the sorts, and FOF and CNF erase those that they safely can and guard the rest. */
  readonly sorts?: (typeof SORT_MODES)[number];
  /** The paper's definition: no passes. */
  readonly plain?: boolean;
  /** Exactly these passes, instead of the translation's own. */
  readonly passes?: readonly Pass[];
  /** The kind of prover for which `auto` chooses. */
  readonly method?: Method;
  /** @internal Those of the prover at hand, with the format that it gets otherwise. */
  readonly preferences?: Preferences & { readonly format: Format };
  /** Called often during the work. It may throw, to stop it. */
  readonly checkpoint?: () => void;
  /** @internal For a race. Any text that it returns ends the work with a `Stopped`. */
  readonly shouldStop?: ShouldStop;
}

/** Translating has no time limit, so only its caller can end it. */
const translationBudget = ({ checkpoint, shouldStop }: TranslateOptions): Budget =>
  new Budget({ shouldStop: () => (checkpoint?.(), shouldStop?.()) });

export interface Translation {
  /** The translator that was used: never `auto`. */
  readonly name: string;
  readonly passes: readonly Pass[];
  /** What `auto` has made of the problem, for choosing the prover's options. */
  readonly shape?: Shape;
  readonly format: Format;
  readonly hasConjecture: boolean;
  /** Whether it encodes derivability, so that its axioms alone are consistent and its models are no Kripke models. */
  readonly isDerivation: boolean;
  /** Whether a first-order model shows that the hybrid formula has one. */
  readonly isComplete: boolean;
  /** Only for a problem with closures. With "models", a refutation shows nothing. Otherwise it shows that there is no model. */
  readonly goodFor?: GoodFor;
  /** Whether the passes have reduced the formula to a constant, which leaves a prover nothing to do. */
  readonly isDecided: boolean;
  /** A candidate Kripke model, still to be checked. */
  readonly decode?: (structure: Structure) => Model;
  /** @internal The same translation in another format. */
  inFormat(format: Format): Translation;
  /** The output, piece by piece. */
  readonly bytes: readonly Uint8Array[];
  chunks(): Iterable<string>;
  text(): string;
}

/** Throws for options that no problem could make sense of. */
export function checkOptions(options: TranslateOptions): void {
  const { translation = "auto", plugins, format, sorts, plain, passes, axioms } = options;
  oneOf("translation", translation, translationNames(plugins));
  if (format !== undefined) oneOf("format", format, FORMATS);
  if (sorts !== undefined) oneOf("sort mode", sorts, SORT_MODES);
  for (const pass of passes ?? []) oneOf("pass", pass, PASS_NAMES);
  axioms?.forEach(checkAxiom);
  if (plain && passes?.length)
    throw new InputError(`${setting("plain")} means no passes, so it cannot go with ${setting("passes")}`);
}

/** The translator that is named, or that an axiom without a correspondent calls for. */
function required(problem: Problem, { translation, plugins = [] }: TranslateOptions): Translator | undefined {
  const named = [...plugins.map(asTranslator), ...TRANSLATORS].find(({ name }) => name === translation);
  const opaque = named?.takesAxioms ? undefined : analyse(problem).opaque.at(0);
  if (!opaque || !named) return opaque && hasHilbertSystem(problem) ? hilbertAlgebraic : named;
  throw new Refusal(
    `the ${named.name} translation cannot express the axiom ${printFormula(opaque.scheme)}, ` +
      "for which no first-order correspondent was found; hilbert and hilbert-algebraic can",
  );
}

function choose(
  kernel: Kernel,
  problem: Problem,
  axioms: readonly Formula[],
  given: Translator | undefined,
  options: TranslateOptions,
): Choice {
  const { method = "saturation", preferences = {} } = options;
  const features = new Set<Feature>(problem.frame.map(({ kind }) => kind));
  sendFormula(kernel, target(problem), features);
  const chosen: Choice = given
    ? { translator: given, passes: DEFAULT_PASSES }
    : chooseTranslation(
        { features, depth: kernel.exports.extractedDepth(), nominals: problem.nominals.length },
        method,
        preferences,
        options.sorts === "erase",
      );
  const { translator } = chosen;
  const reason = translator.refusal(features);
  if (reason !== undefined) {
    const other = axioms.length > 0 ? `without ${setting("axioms")}, standard takes it` : "standard takes it";
    const advice = standard.refusal(features) === undefined ? `; ${other}` : "";
    throw new Refusal(`the ${translator.name} translation cannot take this problem: ${reason}${advice}`);
  }
  const wanted = options.plain ? [] : (options.passes ?? chosen.passes);
  if (axioms.length > 0 && !keepsModels(wanted)) {
    throw new Refusal(
      `${REBUILDING.join(", ")} rest on the tree-model property or its like, which an extra axiom may destroy`,
    );
  }
  // The pass `cluster` brings in A and E, which a plug-in may refuse, and with which the sorts may have to stay.
  const mayCluster = (): boolean =>
    options.sorts !== "erase" && translator.refusal(new Set([...features, "A and E"])) === undefined;
  const passes = PASS_NAMES.filter((pass) => wanted.includes(pass) && (pass !== "cluster" || mayCluster()));
  return { translator, passes, shape: wanted === chosen.passes ? chosen.shape : undefined };
}

function formatFor(shape: Shape | undefined, { format, preferences }: TranslateOptions): Format {
  return format ?? (shape && preferences?.clausesFor?.includes(shape) ? "cnf" : preferences?.format) ?? "fof";
}

const MAX_UNSHARED_SIZE = 2_000_000;

/** Refuses a formula that, written out as a tree, is huge and more than a constant factor larger than `source`. */
function refuseBlowUp({ formula: source, frame }: Problem, { kernel, formula }: Prepared): void {
  const size = kernel.exports.unsharedSize(formula);
  if (size <= MAX_UNSHARED_SIZE) return;
  let limit = 0;
  for (const f of occurrences(source)) limit += f.kind === "iff" ? 6 : 2;
  if (size <= limit) return;
  const cause = frame.some(isWellFounded) ? "↔, or diamond of GL or Grz," : "↔";
  throw new Refusal(
    `each nested ${cause} doubles the negation normal form, here past the limit of ${MAX_UNSHARED_SIZE} symbols; ` +
      `leave out ${setting("plain")}, so that shared subformulas are named`,
  );
}

/**
 * In these translations a term spells out the path to its world, so without naming the output grows quadratically.
 */
const WITH_PATHS = ["layered", "functional", "optimized-functional", "axiomatic"];
const MAX_UNNAMED_DEPTH = 10_000;

function refuseLongPaths(name: string, { kernel, formula }: Prepared): void {
  if (!WITH_PATHS.includes(name) || kernel.exports.modalDepth(formula) <= MAX_UNNAMED_DEPTH) return;
  throw new Refusal(
    `without naming, the ${name} translation grows with the square of the modal depth, here past the limit of ` +
      `${MAX_UNNAMED_DEPTH} levels; leave out ${setting("plain")}, or use standard`,
  );
}

/** The sorts that get a guard predicate. Refuses to erase those that the encoding needs. */
function toGuard(
  { sorts: all, keep }: Expansion,
  name: string,
  format: Format,
  { sorts }: TranslateOptions,
): readonly fo.Sort[] {
  if (sorts === "erase" && keep) {
    throw new Refusal(
      `erasing the sorts of the ${name} translation is unsound here: ${keep.reason}; ` +
        `leave out ${setting("sorts", "erase")}${keep.isGeneral ? "" : ", or use standard or functional"}`,
    );
  }
  if (sorts === "guard") return all;
  return hasSorts(format) ? [] : (keep?.sorts ?? []);
}

/** Hands the kernel what it does not hold yet of a translator's result. */
function completed(kernel: Kernel, result: Encoding | Expansion, problem: Problem): Expansion {
  if (!("claim" in result)) {
    addProblem(kernel, { sorts: [], symbols: [], statements: result.axioms });
    return result;
  }
  // Validity is negated before translating, since most translations preserve only satisfiability.
  const { signature, axioms, claim } = result;
  const isNegated = claim.kind === "satisfiable" && problem.question === "validity";
  const role = isNegated || claim.kind === "derivable" ? "conjecture" : "axiom";
  const goal = { name: "formula", role, formula: isNegated ? fo.not(claim.formula) : claim.formula };
  addProblem(kernel, { sorts: signature.sorts, symbols: signature.symbols, statements: [...axioms, goal] });
  return { ...result, sorts: signature.sorts };
}

/** Translates a problem. Throws a `Refusal` that says why, if the options cannot be met soundly. */
export function translate(given: Problem, options: TranslateOptions = {}): Translation {
  const stated = asked(given, options);
  checkOptions(options);
  refuseOperatorsBeyond(stated);
  return Kernel.serving((kernel) => translateIn(kernel, stated, options), translationBudget(options));
}

/** A first-order problem that the kernel holds, and what is to be said of it. */
interface Encoded extends Pick<
  Translation,
  "name" | "passes" | "shape" | "isDerivation" | "isComplete" | "isDecided" | "goodFor"
> {
  /** With the conditions that have been stated. */
  readonly problem: Problem;
  readonly encoding: Expansion;
  /** After a reduction: the translator that has taken its result. */
  readonly translator?: string;
}

function ofPropositional(kernel: Kernel, stated: Problem, options: TranslateOptions): Encoded {
  const schemes = stated.frame.filter(isAxiom).map(({ scheme }) => scheme);
  // A translator takes the axioms either as schemes or as conditions on the frame.
  const wanted = required(stated, options);
  const asSchemes = wanted?.takesAxioms === true;
  const axioms = asSchemes ? schemes : [];
  const framed = asSchemes ? { ...stated, frame: stated.frame.filter(isNamed) } : withNamedConditions(stated);
  // Where not even a Hilbert system can take an axiom, it is left out. A proof still counts then, but a model does not.
  const omitted: readonly FrameCondition[] = asSchemes ? [] : analyse(stated).opaque;
  const problem =
    omitted.length > 0 ? { ...framed, frame: framed.frame.filter((one) => !omitted.includes(one)) } : framed;
  const { translator, passes, shape } = choose(kernel, problem, axioms, wanted, options);
  const prepared = prepare(kernel, problem, passes, asSchemes ? schemes : undefined);
  if (!passes.includes("naming")) {
    refuseBlowUp(problem, prepared);
    refuseLongPaths(translator.name, prepared);
  }
  const result = translator.translate(prepared);
  const encoding = completed(kernel, result, problem);

  const claim = "claim" in result ? result.claim : undefined;
  const isDerivation = claim?.kind === "derivable";
  const isComplete = isDerivation ? claim.complete : omitted.length === 0 && isReductionExact(problem.frame);
  const isConstant = ({ kind }: Formula): boolean => kind === "true" || kind === "false";
  // ⊤ has a model only if the class has a frame. Basic conditions always leave one, and others may not.
  const kind = KINDS[kernel.exports.kindOf(prepared.formula)];
  const isSettled = kind === "false" || (kind === "true" && stated.frame.every(isBasic));
  const isDecided = passes.length > 0 && isSettled && !isConstant(problem.formula);
  return { name: translator.name, passes, shape, problem, encoding, isDerivation, isComplete, isDecided };
}

/** A condition that is not first-order is weakened or left out. A proof still counts then, but a model does not. */
function ofQuantified(kernel: Kernel, stated: Problem, options: TranslateOptions): Encoded {
  if (options.passes?.length)
    throw new Refusal(`no pass applies to a quantified problem; leave out ${setting("passes")}`);
  const [{ frame }, { opaque }] = [withNamedConditions(stated), analyse(stated)];
  const isLeftOut = (one: FrameCondition): boolean => opaque.some((axiom) => axiom === one);
  const problem = {
    ...stated,
    frame: frame.flatMap((one) => (isWellFounded(one) ? orderOf(one) : isLeftOut(one) ? [] : one)),
  };
  const { name, sentences, encoding } = encodeQuantified(problem, options, translationBudget(options));
  addProblem(kernel, sentences);
  const isComplete = opaque.length === 0 && !frame.some(isWellFounded);
  return { name, passes: [], problem, encoding, isDerivation: false, isComplete, isDecided: false };
}

function ofClosure(kernel: Kernel, stated: Problem, options: TranslateOptions): Encoded {
  const { name, plain, goodFor } = withoutClosure(stated, options.translation, options.method);
  const inner = ofPropositional(kernel, plain, { ...options, translation: "auto" });
  const { decode } = inner.encoding;
  function inOwnNames(model: Model): Model {
    return {
      ...model,
      propositions: tableOf(stated.propositions, (p) => entry(model.propositions, p) ?? []),
    };
  }
  return {
    ...inner,
    ...{ name, translator: inner.name, goodFor, isComplete: inner.isComplete && goodFor !== "proofs" },
    encoding: { ...inner.encoding, decode: decode && ((structure) => inOwnNames(decode(structure))) },
  };
}

function encoded(kernel: Kernel, stated: Problem, options: TranslateOptions): Encoded {
  if (stated.hasClosure) return ofClosure(kernel, stated, options);
  const isChosen = ({ name }: { name: string }): boolean => name === options.translation;
  const isIdle = REDUCTIONS.some(isChosen) && !options.plugins?.some(isChosen);
  const encode = stated.individuals ? ofQuantified : ofPropositional;
  return encode(kernel, stated, isIdle ? { ...options, translation: "auto" } : options);
}

function translateIn(kernel: Kernel, stated: Problem, options: TranslateOptions): Translation {
  const { problem, encoding, translator, ...about } = encoded(kernel, stated, options);
  const { name, passes, shape, isDerivation, isComplete, isDecided, goodFor } = about;
  const schemes = stated.frame.filter(isAxiom).map(({ scheme }) => scheme);
  const format = formatFor(shape, options);
  // Clauses have the negation of a conjecture instead.
  const hasConjecture = format !== "cnf" && (isDerivation || problem.question === "validity");
  const guards = toGuard(encoding, name, format, options);
  const keepsSorts = hasSorts(format) && options.sorts === undefined;
  const [refuted, open] =
    format === "smt2"
      ? ["unsat", "sat"]
      : hasConjecture
        ? ["Theorem", "CounterSatisfiable"]
        : ["Unsatisfiable", "Satisfiable"];
  const [ifRefuted, ifOpen] =
    problem.question === "validity" ? ["valid", "invalid"] : ["unsatisfiable", "satisfiable"];
  const [answer, meaning] = goodFor === "models" ? [open, ifOpen] : [refuted, ifRefuted];
  const header = [
    `hyl2tptp ${VERSION}`,
    `translation: ${name}${translator ? `, then ${translator}` : ""} (${passes.join(", ") || "plain"})`,
    `question: ${problem.question}; ${answer} means that the formula is ${meaning}${schemes.length > 0 ? " given the extra axioms" : ""}`,
    `sorts: ${keepsSorts ? "kept" : guards.length > 0 ? `${guards.join(", ")} guarded` : "erased"}`,
    ...describeNames(problem),
    ...schemes.map((scheme) => `extra axiom: ${printFormula(scheme)}`),
    ...(goodFor ? [`closure: ${GOOD_FOR[goodFor]}`] : []),
    ...(isComplete || isDerivation || goodFor === "proofs"
      ? []
      : ["note: not all of the frame conditions are stated, so a model shows nothing"]),
    ...(isDecided ? [`note: ${DECIDED_BY_PASSES}`] : []),
  ];
  const bytes = [
    new TextEncoder().encode(comment(header, format === "smt2" ? ";" : "%")),
    ...written(kernel, format, guards, keepsSorts ? undefined : "individual"),
  ];
  const { decode } = encoding;
  const inGuards = (structure: Structure): Structure => ({
    ...structure,
    elements: (sort) =>
      structure.elements(sort).filter((e) => !guards.includes(sort) || structure.holds(`is_${sort}`, [e])),
  });
  return {
    ...about,
    format,
    hasConjecture,
    decode:
      decode && keepsModels(passes)
        ? (structure) => withoutCycles(decode(inGuards(structure)), problem.frame)
        : undefined,
    inFormat: (other) => translate(stated, { ...options, format: other }),
    bytes,
    chunks: () => bytes.map(asText),
    text: () => bytes.map(asText).join(""),
  };
}
