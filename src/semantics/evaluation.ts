// The semantics of formulas, for a model over the worlds 0, 1, 2, …
import type { Evaluator, WorldSet } from "../language/extension.js";
import { extensionOf } from "../language/extensions.js";
import { isDefined } from "../language/extensions/defined.js";
import { Budget } from "../support/budget.js";
import { obtain } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { run, type Recursion } from "../support/recursion.js";
import { isModality, occurrences, operands, type Modal, type Written } from "../logic/formula.js";
import type { Direction } from "../logic/programs.js";
import { Edges, WorldMarks } from "./edges.js";
import { Partition, type Classes } from "./partition.js";
import { Interpretation } from "./population.js";
import { entry, type Model, type Tuple } from "../logic/model.js";

/** A relation as a union of graphs, read from position `end` of its pairs. */
interface Role {
  readonly graphs: readonly Edges[];
  readonly end: number;
  /** If some of them are transitive: the role of their pairs alone. */
  readonly direct?: Role;
}

/** A set of worlds. Many subformulas are asked about the same one, so it keeps what has been found out about it. */
class Worlds implements WorldSet {
  /** The first role that it was asked about and its successors by that, and then those by any others. */
  role: Role | undefined = undefined;
  successors: Worlds | undefined = undefined;
  further: Map<Role, Worlds> | undefined = undefined;
  private set: Set<number> | undefined = undefined;

  constructor(readonly members: readonly number[]) {}

  has(world: number): boolean {
    return this.members.length < 8
      ? this.members.includes(world)
      : (this.set ??= new Set(this.members)).has(world);
  }

  /** Those that are, or are not, among `others`. It is this very object if that is all of them. */
  select(others: { has(world: number): boolean }, areAmong: boolean): Worlds {
    const { members } = this;
    let k = 0;
    while (k < members.length && others.has(members[k]) === areAmong) k++;
    if (k === members.length) return this;
    if (members.length === 1) return NONE;
    const chosen = members.slice(0, k);
    for (k++; k < members.length; k++) if (others.has(members[k]) === areAmong) chosen.push(members[k]);
    return chosen.length === 0 ? NONE : new Worlds(chosen);
  }
}

/** The only empty one. */
const NONE = new Worlds([]);

/** An operator that is asked where among `ws` it has the `value`. Its operands tell where it has the value `found`. */
interface Waiting {
  readonly ws: Worlds;
  readonly value: boolean;
  readonly found: boolean;
  /** Of a modality. */
  readonly role: Role | undefined;
  /** Those from `next` on are still to be asked. */
  readonly args: readonly Written[];
  next: number;
}

/** A modal formula of up to this size is known by its text. */
const MAX_REMEMBERED_SIZE = 40;
/** In a transitive graph with more pairs, such a formula is evaluated at all worlds when it comes up a second time. */
const MANY_PAIRS = 200;
/** Beyond these, going through all the worlds for each operand would be slow. */
const MANY_WORLDS = 256;
const MANY_OPERANDS = 16;
/** How deep in a formula a name is looked for. */
const MAX_DISTANCE = 5;

/** Evaluates a subformula at many worlds at once, but only at those where its value matters. */
export class Evaluation implements Evaluator {
  /** The worlds of the model, or those that announcements have left of it. */
  readonly all: Worlds;
  private readonly singletons: (Worlds | undefined)[];
  private readonly assignment: Map<string, number>;
  private openBinders = 0;
  private readonly valuation = new Map<string, Set<number> | WorldMarks>();
  private readonly roles = new Map<string, Role[]>();
  private readonly tuplesAt = new Map<string, (Tuple[] | undefined)[]>();
  private readonly remembered = new Map<string, Worlds | undefined>();
  /** Scratch sets, never in use across a recursive call. */
  private readonly marks: WorldMarks;
  private readonly region: WorldMarks;
  private readonly interpretation?: Interpretation;

  /** The relations in `closure` take the place of the model's. */
  constructor(
    private readonly model: Model,
    private readonly closure: ReadonlyMap<string, Edges[]> = new Map(),
    private readonly budget?: Budget,
  ) {
    const size = model.worlds.length;
    this.all = new Worlds(model.worlds);
    this.singletons = new Array<Worlds | undefined>(size).fill(undefined);
    this.assignment = new Map(Object.entries(model.nominals));
    this.marks = new WorldMarks(size);
    this.region = new WorldMarks(size);
    this.interpretation = model.individuals && new Interpretation(model.individuals);
  }

  get individuals(): Interpretation {
    if (!this.interpretation)
      throw new InputError("the formula speaks of individuals, and the model has none");
    return this.interpretation;
  }

  holds(formula: Written, world: number): boolean {
    return run(this.where(formula, true, this.only(world))) !== NONE;
  }

  /** The worlds at which the formula is true, in ascending order. */
  extension(formula: Written): number[] {
    return run(this.where(formula, true, this.all)).members.toSorted((a, b) => a - b);
  }

  successors(direction: Direction, world: number): Worlds {
    this.budget?.tick();
    return this.inside(this.successorsOf(this.only(world), this.roleOf(direction)));
  }

  predecessors(direction: Direction): (ends: readonly number[]) => readonly number[] {
    const { graphs, end } = this.roleOf(direction);
    const given = graphs.map(({ size }) => new WorldMarks(size));
    return (ends) => {
      this.budget?.tick(1 + (ends.length >> 4));
      const found = graphs.flatMap((graph, k) =>
        given[k].spread(graph.from(1 - end), ends, graph.isTransitive),
      );
      return this.inside(new Worlds(found)).members;
    };
  }

  classes(direction: Direction): Classes | undefined {
    const [graph] = this.roleOf(direction).graphs;
    this.budget?.tick(1 + (graph.size >> 4));
    return graph instanceof Partition ? graph.classes : undefined;
  }

  /** The submodel of these worlds. It shares all tables with this one, but for what depends on which worlds there are. */
  restrictedTo({ members }: Pick<WorldSet, "members">): Evaluation {
    const all = members.length === 0 ? NONE : new Worlds(members);
    return Object.assign(Object.create(Evaluation.prototype) as Evaluation, this, {
      all,
      remembered: new Map(),
    });
  }

  /**
   * Those of the worlds `ws` at which `f` has the `value`. The operators of basic modal logic are most of a large formula.
   * They wait on a stack, which is several times as fast as a recursive call for each.
   */
  *where(f: Written, value: boolean, ws: Worlds): Recursion<Worlds> {
    const stack: Waiting[] = [];
    let result = this.descend(f, value, ws, stack);
    while (true) {
      if (!(result instanceof Worlds)) result = yield result;
      if (stack.length === 0) return result;
      result = this.ascend(result, stack);
    }
  }

  /** Goes down the first operands, and leaves each operator waiting. The result is that of the last, or the call that gives it. */
  private descend(f: Written, value: boolean, ws: Worlds, stack: Waiting[]): Worlds | Recursion<Worlds> {
    while (ws !== NONE) {
      const { kind } = f;
      if (kind === "prop") return this.select(ws, this.truthOf(f.name), value);
      if (kind === "not") {
        value = !value;
        f = f.arg;
      } else if (kind === "box" || kind === "diamond") {
        const role = f.args.length === 1 ? this.roleOf(f) : undefined;
        if (role === undefined || role.direct !== undefined) break;
        // A diamond is true, and a box false, where a successor gives the argument that value.
        const found = kind === "diamond";
        stack.push({ ws, value, found, role, args: f.args, next: 1 });
        ws = this.inside(this.successorsOf(ws, role));
        value = found;
        f = f.args[0];
      } else if (kind === "and" || kind === "or") {
        const { args } = f;
        if (args.length === 0 || (args.length > MANY_OPERANDS && ws.members.length > MANY_WORLDS)) break;
        // A conjunction is true, and a disjunction false, where each operand in turn has that value.
        const found = kind === "and";
        stack.push({ ws, value, found, role: undefined, args, next: 1 });
        value = found;
        f = args[0];
      } else if (kind === "implies") {
        // It is false where the left side is true, and then the right side false.
        stack.push({ ws, value, found: false, role: undefined, args: [f.right], next: 0 });
        value = true;
        f = f.left;
      } else break;
    }
    return ws === NONE ? NONE : this.whereOther(f, value, ws);
  }

  /** Gives the result for an operand to the operators that wait, until none is left or one needs a recursive call. */
  private ascend(result: Worlds, stack: Waiting[]): Worlds | Recursion<Worlds> {
    while (stack.length > 0) {
      const waiting = stack[stack.length - 1];
      const { ws, found, role, args } = waiting;
      if (result !== NONE && waiting.next < args.length) {
        const next = this.descend(args[waiting.next++], found, result, stack);
        if (!(next instanceof Worlds)) return next;
        result = next;
      } else {
        stack.pop();
        if (role !== undefined) result = this.seeing(result, ws, role);
        if (found !== waiting.value) result = this.minus(ws, result);
      }
    }
    return result;
  }

  /** `where` for all that `descend` does not take. */
  private *whereOther(f: Written, value: boolean, ws: Worlds): Recursion<Worlds> {
    // Each case finds the worlds at which `f` has the value `found`, whichever is the easier to ask for.
    let found = true;
    let result = ws;
    switch (f.kind) {
      case "prop":
      case "not":
      case "implies":
        return yield this.where(f, value, ws);
      case "true":
      case "false":
        found = f.kind === "true";
        break;
      case "nominal":
        result = ws.has(this.worldOf(f.name)) ? this.only(this.worldOf(f.name)) : NONE;
        break;
      case "and":
      case "or":
        found = f.kind === "and";
        result = yield this.whereAll(f.args, found, ws);
        break;
      case "iff": {
        const left = yield this.where(f.left, true, ws);
        const right = yield this.where(f.right, true, ws);
        result = ws.select({ has: (w) => left.has(w) === right.has(w) }, true);
        break;
      }
      case "diamond":
      case "box":
        found = f.kind === "diamond";
        result = yield f.args.length === 1 ? this.overPaths(f, this.roleOf(f), ws) : this.overTuples(f, ws);
        break;
      case "at":
        if ((yield this.where(f.arg, true, this.inside(this.only(this.worldOf(f.name))))) === NONE)
          result = NONE;
        break;
      case "A":
      case "E": {
        found = f.kind === "E";
        const near = this.near(f.arg, found, MAX_DISTANCE);
        if (
          near?.length === 0 ||
          (yield this.where(f.arg, found, near ? this.inside(new Worlds(near)) : this.all)) === NONE
        )
          result = NONE;
        break;
      }
      case "B":
      case "D": {
        found = f.kind === "D";
        const { members } = yield this.where(f.arg, found, this.all);
        result = ws.select({ has: (w) => members.some((v) => v !== w) }, true);
        break;
      }
      case "down":
        result = yield this.bound(f.name, f.arg, ws);
        break;
      case "extension":
        this.budget?.tick();
        // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- A truth condition can only select from our sets.
        result = yield extensionOf(f).truth(f, this, ws) as Recursion<Worlds>;
    }
    return found === value ? result : this.minus(ws, result);
  }

  /** Where all of `fs` have the value. Each may rule out just one world, as a name does, so those are taken out in batches. */
  private *whereAll(fs: readonly Written[], value: boolean, ws: Worlds): Recursion<Worlds> {
    const ruledOut = new Set<number>();
    for (const f of fs) {
      for (const w of (yield this.where(f, !value, ws)).members) ruledOut.add(w);
      if (2 * ruledOut.size < ws.members.length) continue;
      ws = ws.select(ruledOut, false);
      ruledOut.clear();
    }
    return ws.select(ruledOut, false);
  }

  /** The only worlds at which `f` could have the value, if a name in it tells: φ ∧ ◇n can be true only where n is seen. */
  private near(f: Written, value: boolean, depth: number): readonly number[] | undefined {
    if (depth === 0) return undefined;
    if (f.kind === "not") return this.near(f.arg, !value, depth - 1);
    if (f.kind === "nominal" && value) return [this.worldOf(f.name)];
    if (f.kind === "implies" && !value) return this.near(f.left, true, depth - 1);
    if (f.kind === (value ? "and" : "or") && f.args.length <= MANY_OPERANDS)
      return f.args.map((g) => this.near(g, value, depth - 1)).find((worlds) => worlds !== undefined);
    if (f.kind !== (value ? "diamond" : "box") || f.args.length > 1) return undefined;
    const ends = this.near(f.args[0], value, depth - 1);
    return ends && this.successorsOf(new Worlds(ends), this.roleOf({ ...f, inverse: 1 - f.inverse })).members;
  }

  /** Where ↓name.body holds. */
  private *bound(name: string, body: Written, ws: Worlds): Recursion<Worlds> {
    const outer = this.assignment.get(name);
    const holding: number[] = [];
    this.openBinders++;
    for (const w of ws.members) {
      this.budget?.tick();
      this.assignment.set(name, w);
      if ((yield this.where(body, true, this.only(w))) !== NONE) holding.push(w);
    }
    this.openBinders--;
    if (outer === undefined) this.assignment.delete(name);
    else this.assignment.set(name, outer);
    return ws.select(this.marks.reset(holding), true);
  }

  /** Where a diamond is true, or a box false, on a relation that is given as a closure. */
  private *overPaths(f: Modal<Written>, role: Role, ws: Worlds): Recursion<Worlds> {
    const [arg, value] = [f.args[0], f.kind === "diamond"];
    const { direct } = role;
    if (direct && role.graphs[0].pairs.length > MANY_PAIRS && isSmall(arg)) {
      // Thousands of named worlds or of clauses may each ask this, and each would walk the whole graph.
      if (
        ws.members.length === 1 &&
        !hasModality(arg) &&
        (yield this.where(arg, value, this.inside(this.successorsOf(ws, direct)))) !== NONE
      )
        return ws;
      const isClosed = this.openBinders === 0 && !this.interpretation?.hasAssignment;
      const key = isClosed && ws !== this.all ? JSON.stringify(f) : undefined;
      if (key !== undefined && this.remembered.has(key)) {
        const everywhere = this.remembered.get(key) ?? (yield this.overPaths(f, role, this.all));
        this.remembered.set(key, everywhere);
        return ws.select(everywhere, true);
      }
      if (key !== undefined) this.remembered.set(key, undefined);
    }
    this.budget?.tick(role.graphs[0].pairs.length >> 6);
    return this.seeing(yield this.where(arg, value, this.inside(this.successorsOf(ws, role))), ws, role);
  }

  /** Where an n-ary diamond is true, or a box false: at a tuple at which all its arguments have that value. */
  private *overTuples(f: Modal<Written>, ws: Worlds): Recursion<Worlds> {
    this.budget?.tick();
    const index = this.indexOf(f);
    let tuples = ws.members.flatMap((w) => index[w] ?? []);
    for (let k = 0; k < f.args.length && tuples.length > 0; k++) {
      const position = k < f.inverse ? k : k + 1;
      const reached = new Worlds([...new Set(tuples.map((tuple) => tuple[position]))]);
      const witnesses = yield this.where(f.args[k], f.kind === "diamond", this.inside(reached));
      tuples = tuples.filter((tuple) => witnesses.has(tuple[position]));
    }
    return ws.select(this.marks.reset(tuples.map((tuple) => tuple[f.inverse])), true);
  }

  private successorsOf(ws: Worlds, role: Role): Worlds {
    return (ws.role === role ? ws.successors : ws.further?.get(role)) ?? this.findSuccessors(ws, role);
  }

  private findSuccessors(ws: Worlds, role: Role): Worlds {
    this.budget?.tick(1 + (ws.members.length >> 4));
    const { graphs, end } = role;
    const along = (graph: Edges): number[] =>
      this.marks.reset(NONE.members).spread(graph.from(end), ws.members, graph.isTransitive);
    const members = graphs.length === 1 ? along(graphs[0]) : [...new Set(graphs.flatMap(along))];
    const successors =
      members.length === 0 ? NONE : members.length === 1 ? this.only(members[0]) : new Worlds(members);
    // To keep the successors of every single world would be to write out the closure.
    if (role.direct && ws.members.length <= 1 && ws.members[0] !== this.model.root) return successors;
    if (ws.role) (ws.further ??= new Map()).set(role, successors);
    else {
      ws.role = role;
      ws.successors = successors;
    }
    return successors;
  }

  /** Those of `ws` that see one of the `witnesses`, which are among their successors. */
  private seeing(witnesses: Worlds, ws: Worlds, role: Role): Worlds {
    if (witnesses === NONE) return NONE;
    if (ws.members.length === 1) return ws;
    const { marks, region } = this;
    this.budget?.tick(1 + (ws.members.length >> 4));
    const { graphs } = role;
    let rest = ws;
    for (let k = 0; k < graphs.length; k++) {
      const graph = graphs[k];
      if (graph.isTransitive) {
        region.reset(this.successorsOf(ws, role).members.concat(ws.members));
        marks.reset([]).spread(graph.from(1 - role.end), witnesses.members, true, region);
      } else {
        marks.resetToNeighbours(graph.from(role.end), rest.members, region.reset(witnesses.members));
      }
      if (graphs.length === 1) return ws.select(marks, true);
      rest = rest.select(marks, false);
    }
    return this.minus(ws, rest);
  }

  private select(ws: Worlds, others: { has(world: number): boolean }, areAmong: boolean): Worlds {
    // Each of many diamonds of one world may look for its own rare proposition among all the successors.
    if (
      areAmong &&
      ws.members.length > MANY_WORLDS &&
      others instanceof Set &&
      8 * others.size < ws.members.length
    ) {
      const members = [...(others as Set<number>)].filter((w) => ws.has(w));
      return members.length === 0 ? NONE : new Worlds(members);
    }
    if (ws.members.length > MANY_WORLDS) this.budget?.tick(ws.members.length >> 6);
    return ws.select(others, areAmong);
  }

  private minus(ws: Worlds, subset: Worlds): Worlds {
    if (subset === NONE) return ws;
    return subset.members.length === ws.members.length
      ? NONE
      : this.select(ws, this.marks.reset(subset.members), false);
  }

  private inside(ws: Worlds): Worlds {
    return this.all.members.length === this.model.worlds.length ? ws : this.select(ws, this.all, true);
  }

  private only(world: number): Worlds {
    return (this.singletons[world] ??= new Worlds([world]));
  }

  private worldOf(name: string): number {
    const world = this.assignment.get(name);
    if (world === undefined) throw new Error(`the model does not assign the nominal ${name}`);
    return world;
  }

  private truthOf(name: string): Set<number> | WorldMarks {
    let truth = this.valuation.get(name);
    if (truth) return truth;
    const [worlds, size] = [entry(this.model.propositions, name) ?? [], this.model.worlds.length];
    // A table for each of many rare propositions would take quadratic space.
    truth = size > 1000 + 50 * worlds.length ? new Set(worlds) : new WorldMarks(size).reset(worlds);
    this.valuation.set(name, truth);
    return truth;
  }

  private roleOf({ rel, inverse }: Direction): Role {
    let roles = this.roles.get(rel);
    if (roles) return roles[inverse];
    const size = this.model.worlds.length;
    const graphs = this.closure.get(rel) ?? [new Edges(size, entry(this.model.relations, rel) ?? [], false)];
    const pairs = graphs.some(({ isTransitive }) => isTransitive) && [
      new Edges(size, graphs[0].pairs, false),
    ];
    roles = [0, 1].map((end) => ({
      graphs,
      end,
      direct: pairs ? { graphs: pairs, end, direct: undefined } : undefined,
    }));
    this.roles.set(rel, roles);
    return roles[inverse];
  }

  private indexOf({ rel, inverse }: Modal<Written>): (Tuple[] | undefined)[] {
    return obtain(this.tuplesAt, `${inverse} ${rel}`, () => {
      const index = new Array<Tuple[] | undefined>(this.model.worlds.length).fill(undefined);
      for (const tuple of entry(this.model.relations, rel) ?? []) (index[tuple[inverse]] ??= []).push(tuple);
      return index;
    });
  }
}

function isSmall(f: Written): boolean {
  let size = 1;
  for (const part of occurrences(f))
    if (isDefined(part) || (size += operands(part).length) > MAX_REMEMBERED_SIZE) return false;
  return true;
}

/** Without one, asking twice about a formula costs little. */
const hasModality = (f: Written): boolean =>
  [...occurrences(f)].some((part) => isModality(part) || part.kind === "extension");
