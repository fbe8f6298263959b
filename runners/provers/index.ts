import { readSmtModel } from "../../src/fol/smt-model.js";
import type { Structure } from "../../src/fol/structure.js";
import { readTptpModel } from "../../src/fol/tptp-model.js";
import { oneOf } from "../../src/support/errors.js";
import type { Method, Shape } from "../../translators/auto.js";
import type { Format, Translation } from "../../translators/machinery/translate.js";
import { konclude, type PeerProver } from "./konclude.js";
import { OWN_PROVERS, type OwnProver } from "./own.js";
import { findExecutable, milliseconds, type ProcessResult } from "../system/process.js";
import { SMT, SPASS, SZS, type Dialect } from "./szs.js";

export interface Request {
  readonly seconds: number;
  readonly memory?: number;
  readonly proof: boolean;
  readonly translation: Translation;
  /** The installed version, if the program tells it. It is being asked at the same time, so wait only at need. */
  readonly version: Promise<string | undefined>;
}

interface Row {
  readonly name: string;
  readonly description: string;
}

/** A prover of first-order problems. */
interface FirstOrderRow extends Row {
  /** The formats that it reads, the best first. */
  readonly formats: readonly Format[];
  readonly method: Method;
  /** The finite model in its output, if there is one. */
  readonly model?: (output: string) => Structure | undefined;
}

export interface ExternalProver extends FirstOrderRow {
  readonly kind: "external";
  readonly command: string;
  /** It gets the problem on standard input. */
  args(request: Request): string[] | Promise<string[]>;
  /** If the run has met a known fault of the program: the arguments for another try, given those of this one. */
  readonly retry?: (run: ProcessResult, args: readonly string[]) => readonly string[] | undefined;
  /** Text to send after the problem. */
  readonly epilogue?: (request: Request) => string;
  readonly dialect: Dialect;
  readonly versionArgs: readonly string[];
  /** Whether `args` passes the memory limit on, and the program can keep to it on this system. */
  readonly limitsMemory: boolean;
  readonly needsTemporaryFolder?: boolean;
  /** The name of its Dockerfile in docker/. */
  readonly image?: string;
  readonly install: string;
}

export type FirstOrderProver = ExternalProver | (FirstOrderRow & { readonly kind: "embedded" });
export type Prover = FirstOrderProver | OwnProver | PeerProver | (Row & { readonly kind: "portfolio" });

const when = (condition: unknown, ...args: string[]): string[] => (condition ? args : []);
const debian = (name: string): string => `on Debian or Ubuntu: apt install ${name}`;

/** Options for the shapes that `auto` knows, in place of the prover's own choice. All are complete. */
type Tuning = Readonly<Partial<Record<Shape, string>>>;

/** E and Vampire leave their memory limit to `setrlimit`, which only Linux enforces. */
const HAS_RLIMIT = process.platform === "linux";

/**
 * E's automatic modes may drop axioms that look irrelevant, and can then no longer say "satisfiable". This filter
 * keeps them all. E 2 had `--satauto` for that, but E 3 has not.
 */
const KEEP_AXIOMS = "--sine=Threshold(2147483647)";

/** A complete strategy for any problem, which never calls E's SAT solver. */
const E_GENERAL =
  "-tKBO6 -Ginvfreq -wconstant -WSelectComplexExceptUniqMaxHorn --destructive-er --simul-paramod " +
  "--forward-context-sr --presat-simplify " +
  "-H(10*Refinedweight(PreferGround,2,1,1.5,1.1,1),3*Clauseweight(ConstPrio,1,1,1),1*FIFOWeight(ConstPrio))";

const E_TUNING: Tuning = {
  // With no literal selected, resolution works from the deepest modal level upward.
  "deep modal": "-tKBO6 -H(5*Clauseweight(ConstPrio,1,1,1),1*FIFOWeight(ConstPrio))",
  "shallow hybrid": E_GENERAL,
};

const VAMPIRE_TUNING: Tuning = { "deep modal": "-nm 2" };

function tuned(strategy: string, tuning: Tuning, { shape }: Translation): string[] {
  return ((shape && tuning[shape]) ?? strategy).split(" ").filter((word) => word !== "");
}

function eprover(name: string, description: string, strategy: string, tuning: Tuning = {}): ExternalProver {
  return {
    kind: "external",
    name,
    description,
    command: "eprover",
    formats: ["tff", "fof"],
    method: "saturation",
    args: ({ seconds, memory, proof, translation }) => [
      ...tuned(strategy, tuning, translation),
      ...[
        "--tstp-format",
        "-s",
        `--soft-cpu-limit=${Math.ceil(seconds)}`,
        `--cpu-limit=${Math.ceil(seconds) + 1}`,
      ],
      ...when(memory, `--memory-limit=${String(memory)}`),
      ...when(proof, "--proof-object"),
    ],
    // Debian links E with a PicoSAT that aborts when E asks it for a proof, as some of the automatic strategies do.
    retry: ({ end, stderr }, args) =>
      end === "crashed" && stderr.includes("picosat") && args.includes("--auto")
        ? args.flatMap((arg) => (arg === "--auto" ? E_GENERAL.split(" ") : arg))
        : undefined,
    dialect: SZS,
    versionArgs: ["--version"],
    limitsMemory: HAS_RLIMIT,
    image: "eprover",
    install: `${debian("eprover")}; on macOS: brew install eprover; or see https://www.eprover.org`,
  };
}

/** Up to 5.0, Vampire's proofs name the axioms only on request. Later versions always do, and reject the request. */
const hasAxiomNamesOption = (version = ""): boolean => /^(4\.|5\.0)/.test(version);

function vampire(
  name: string,
  description: string,
  method: Method,
  strategy: string,
  tuning: Tuning = {},
): ExternalProver {
  return {
    kind: "external",
    name,
    description,
    command: "vampire",
    formats: ["tff", "fof"],
    method,
    args: async ({ seconds, memory, proof, translation, version }) => [
      ...tuned(strategy, tuning, translation),
      ...["--input_syntax", "tptp", "-t", `${Math.ceil(seconds * 10) + 1}d`],
      // Vampire 5 ignores a limit below 20 MB.
      ...when(memory, "-m", String(Math.max(memory ?? 0, 20))),
      ...["--proof", proof || method === "model-finding" ? "tptp" : "off"],
      ...when(proof && hasAxiomNamesOption(await version), "--output_axiom_names", "on"),
    ],
    // On a busy machine, Vampire 4.9's timer now and then fires before Vampire is set up, and crashes it.
    retry: ({ end, stdout, seconds }, args) =>
      end === "crashed" && stdout === "" && seconds < 1 ? args : undefined,
    dialect: SZS,
    model(output) {
      const text = /^% SZS output start FiniteModel.*\n([^]*?)^% SZS output end/m.exec(output)?.[1];
      return text === undefined ? undefined : readTptpModel(text);
    },
    versionArgs: ["--version"],
    limitsMemory: HAS_RLIMIT,
    needsTemporaryFolder: strategy.includes("portfolio"),
    image: "vampire",
    install: "put a binary from https://github.com/vprover/vampire/releases on PATH, as 'vampire'",
  };
}

/** The external provers stand in order of preference. */
export const PROVERS: readonly Prover[] = [
  vampire("vampire", "Vampire", "saturation", "", VAMPIRE_TUNING),
  eprover("eprover", "E", `--auto ${KEEP_AXIOMS}`, E_TUNING),
  {
    kind: "external",
    name: "cvc5",
    description: "cvc5's finite-model finder",
    command: "cvc5",
    formats: ["smt2"],
    method: "model-finding",
    args: ({ seconds, proof, translation }) => [
      ...["--lang=smt2", "--finite-model-find", `--tlimit-per=${milliseconds(seconds)}`],
      ...when(translation.decode, "--produce-models", "--dump-models"),
      ...when(proof, "--produce-proofs", "--dump-proofs"),
    ],
    dialect: SMT,
    model: readSmtModel,
    versionArgs: ["--version"],
    limitsMemory: false,
    install: `${debian("cvc5")}; or see https://cvc5.github.io`,
  },
  {
    kind: "external",
    name: "z3",
    description: "Z3",
    command: "z3",
    formats: ["smt2"],
    method: "model-finding",
    args: ({ seconds, memory, proof, translation }) => [
      ...["-smt2", "-in", `-t:${milliseconds(seconds)}`, `-T:${Math.ceil(seconds) + 1}`],
      ...when(memory, `-memory:${String(memory)}`),
      ...when(translation.decode, "-model"),
      ...when(proof, "proof=true"),
    ],
    epilogue: ({ proof }) => (proof ? "(get-proof)\n" : ""),
    dialect: SMT,
    model: readSmtModel,
    versionArgs: ["--version"],
    limitsMemory: true,
    install: `${debian("z3")}; on macOS: brew install z3`,
  },
  {
    kind: "external",
    name: "spass",
    description: "SPASS",
    command: "SPASS",
    formats: ["fof"],
    method: "saturation",
    args: ({ seconds, memory, proof }) => [
      ...["-TPTP", "-Stdin", "-PGiven=0", "-PProblem=0", `-TimeLimit=${Math.ceil(seconds)}`],
      // SPASS reads the limit, in bytes, into a 32-bit integer.
      ...when(memory, `-Memory=${Math.min(memory ?? 0, 2047) * 2 ** 20}`),
      ...when(proof, "-DocProof"),
    ],
    dialect: SPASS,
    versionArgs: [],
    limitsMemory: true,
    install: `${debian("spass")}; or see https://www.spass-prover.org`,
  },
  {
    kind: "embedded",
    name: "embedded",
    description: "Z3 as WebAssembly",
    formats: ["smt2"],
    method: "model-finding",
    model: readSmtModel,
  },
  vampire("vampire-portfolio", "Vampire's CASC schedule", "saturation", "--mode portfolio --schedule casc"),
  vampire(
    "vampire-fmb",
    "Vampire's finite-model builder",
    "model-finding",
    "-sa fmb -updr off -bce off -fde none -erd off",
  ),
  eprover("eprover-schedule", "E's schedule of strategies", `--satauto-schedule ${KEEP_AXIOMS}`),
  { kind: "portfolio", name: "portfolio", description: "a race between the provers installed" },
  ...OWN_PROVERS,
  konclude,
];

export function isAvailable(prover: Prover): boolean {
  return !("command" in prover) || findExecutable(prover.command) !== undefined;
}

/** The prover of that name. Without one, the first that is available, or that has an image. */
export function chooseProver(
  name: string | undefined,
  extra: readonly Prover[] = [],
  container = false,
): Prover {
  const all = [...PROVERS, ...extra];
  const wanted = name ?? (container ? "eprover" : (PROVERS.find(isAvailable)?.name ?? "embedded"));
  const names = all.map((prover) => prover.name);
  return all[names.indexOf(oneOf("prover", wanted, names))];
}
