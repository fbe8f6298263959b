// A file of SMCDEL: a model, and queries about it.
//
//   VARS 1, 2   LAW f   OBS a: 1  b: 2   VALID? f   WHERE? f   TRUE? {1} f
import { lower } from "../../language/written.js";
import { occurrences, type Formula, type Written } from "../../logic/formula.js";
import type { Problem } from "../../logic/problem.js";
import type { Structure } from "../../logic/structure.js";
import { InputError, orInputError, type Place } from "../../support/errors.js";
import { Names } from "../names.js";
import { Parser } from "../parser.js";
import { Source } from "../reading.js";
import { AGENT, atomFor, grammarOf, numberOf } from "./formulas.js";

export interface Job {
  readonly kind: "VALID?" | "WHERE?" | "TRUE?";
  readonly problem: Problem;
  /** Of `TRUE?`: the atoms that are true at its state, and where that stands. */
  readonly state?: { readonly truths: readonly string[]; readonly place: Place };
}

const JOB = String.raw`(?:VALID|WHERE|TRUE)\?`;
const KEYWORD = new RegExp(JOB, "y");
const END_OF_PART = new RegExp(`${JOB}|$`, "y");
const UP_TO_JOB = new RegExp(`[^]*?(?=${JOB}|$)`, "y");
const OBSERVER = new RegExp(String.raw`(${AGENT})\s*:`, "y");

/** The symbols that a file may gain as its operators are written out in ours. */
const MAX_ADDED_SIZE = 1_000_000;

export class SmcdelFile {
  readonly structure: Structure;
  private readonly source: Source;
  private readonly atoms = new Set<string>();
  private room: number;

  /** Reads up to the first query. */
  constructor(text: string, file: string) {
    const code = text.replace(/--.*/g, (comment) => " ".repeat(comment.length));
    const source = (this.source = new Source(code, file, /\s+/y, [], text));
    this.room = text.length + MAX_ADDED_SIZE;
    const place = source.place();
    source.expect("VARS");
    source.list(() => this.declare());
    source.expect("LAW", "',' or 'LAW'");
    const law = this.formula() as Formula;
    source.expect("OBS", "a connective or 'OBS'");
    const observed = new Map<string, string[]>();
    do {
      const { offset } = source;
      const [, agent] = source.expect(OBSERVER, `an agent and ':'${observed.size > 0 ? ", or a query" : ""}`);
      if (observed.has(agent)) source.fail(`the agent '${agent}' is in OBS twice`, offset);
      observed.set(agent, this.listedAtoms());
    } while (!source.sees(END_OF_PART));
    this.structure = { atoms: [...this.atoms], law, observed, place };
  }

  /** Reads the rest. A query with a mistake gives its error, and the next is read all the same. */
  jobs(): (Job | InputError)[] {
    const { source } = this;
    const jobs = [];
    while (!source.atEnd) {
      const kind = source.expect(KEYWORD)[0] as Job["kind"];
      jobs.push(orInputError(() => this.job(kind)));
      source.accept(UP_TO_JOB);
    }
    return jobs;
  }

  private job(kind: Job["kind"]): Job {
    const { source } = this;
    const state = kind === "TRUE?" ? this.state() : undefined;
    const formula = this.formula(new Set(this.structure.observed.keys()));
    if (!source.sees(END_OF_PART)) source.unexpected("a connective or the next query");
    return { kind, state, problem: lower({ declarations: [], formulas: [formula], isCore: false }, {}) };
  }

  private state(): Job["state"] {
    const { source } = this;
    const place = source.place();
    source.expect("{", "a state, such as {1, 2}");
    const truths = this.listedAtoms();
    source.expect("}", "',' or '}'");
    return { truths, place };
  }

  private formula(agents?: ReadonlySet<string>): Written {
    const { source } = this;
    const { offset } = source;
    const formula = new Parser(source, grammarOf(source, this.atoms, agents), new Names(source)).written();
    // The copies are one object so far, but every later walk would go through each.
    let room = this.room;
    for (const parts = occurrences(formula); !parts.next().done;)
      if (--room < 0)
        source.refuse(
          `SMCDEL's '?!', 'ONEOF' and a group's 'whether' repeat their operands, here past the limit of ${MAX_ADDED_SIZE} symbols`,
          offset,
        );
    this.room = room;
    return formula;
  }

  private declare(): void {
    const { source, atoms } = this;
    const { offset } = source;
    const atom = atomFor(source.expect(/\d+/y, "a number")[0]);
    if (atoms.size === atoms.add(atom).size)
      source.fail(`the atom ${numberOf(atom)} is in VARS twice`, offset);
  }

  /** There may be none. */
  private listedAtoms(): string[] {
    const { source } = this;
    if (!source.sees(/\d/y)) return [];
    return source.list(() => {
      const { offset } = source;
      const atom = atomFor(source.expect(/\d+/y, "a number")[0]);
      return this.atoms.has(atom) ? atom : source.fail(`the atom ${numberOf(atom)} is not in VARS`, offset);
    });
  }
}
