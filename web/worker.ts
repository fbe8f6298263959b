// The worker that decides and explains. It is all the logic that the first answer needs.
import * as core from "hyl2tptp/core";
import { exported, shownOf } from "./exporting.js";
import { attempted, faultOf } from "./faults.js";
import type { Claim, DecidingReply, DecidingRequest, Said } from "./messages.js";
import { chosenLogic, readingOf } from "./reading.js";
import { serve } from "./serving.js";
import type { State } from "./state.js";

type Reply = (message: DecidingReply) => void;

/** `explanation` is for each of the smallest model and the explanation. */
const SECONDS = { verdict: 120, explanation: 10, claim: 10, logic: 1 };

const OVERRIDDEN =
  "This text asks whether something is valid or follows, as a turnstile such as ⊨ does. So “Is it satisfiable?” is not the question answered. To ask that, write only formulas, with ; between them.";

const REFUSED: Said = { status: "refused", words: "refused" };
const CLAIMED = { valid: "valid", invalid: "not valid", sat: "satisfiable", unsat: "unsatisfiable" };

function after(seconds: number): () => string | undefined {
  const end = performance.now() + 1000 * seconds;
  return () => (performance.now() > end ? "out of time" : undefined);
}

/** The verdict for a table. That of a claim also says whether the claim is right. */
function briefly(query: core.Query, seconds: number): Said {
  const result = core.tableau(query.problem, { shouldStop: after(seconds) });
  const { brief, inconsistent } = result.inWords({ timeout: SECONDS.logic });
  const { name, expected } = query;
  const status = inconsistent ? "vacuous" : result.status;
  if (name === undefined || result.status === "unknown") return { status, words: brief };
  if (!expected) return { status: inconsistent ? status : "answered", words: brief };
  return expected === result.status
    ? { status: inconsistent ? status : "holds", words: `holds: ${brief}` }
    : { status: "fails", words: `fails: ${brief}, though claimed ${CLAIMED[expected]}` };
}

function inLogic(state: State): Said {
  const said = attempted(() => briefly(readingOf(state).query, SECONDS.logic));
  // The text has been read in the chosen logic, so it is this logic that does not go with it.
  return said instanceof Error ? REFUSED : said;
}

function tryClaims(state: State, reply: Reply): void {
  for (const query of readingOf(state).queries) {
    const said = attempted(() => briefly(query, SECONDS.claim));
    const failed: Said = query.error ? { status: "error", words: "has a mistake" } : REFUSED;
    reply({ kind: "claim", name: query.name ?? "", said: said instanceof Error ? failed : said });
  }
}

function claimsOf(queries: readonly core.Query[], { formula }: State): Claim[] {
  const lines = formula.split("\n");
  return queries.flatMap(({ name, place }, k) => {
    if (name === undefined || !place) return [];
    const next = queries.at(k + 1)?.place;
    const end = next?.line === place.line ? next.column - 1 : undefined;
    return { name, line: place.line, text: lines[place.line - 1].slice(place.column - 1, end) };
  });
}

/** A theory, and a text that names its logic, are not tried in other logics. */
function surveyOf(query: core.Query, state: State): { hasOwnConditions: boolean } | undefined {
  const inK = query.name === undefined ? attempted(() => readingOf(state, "K").query.problem) : undefined;
  return !inK || inK instanceof Error ? undefined : { hasOwnConditions: inK.frame.length > 0 };
}

/** The last one, for saving it. */
let explanation: core.Explanation | undefined;

function answer(state: State, reply: Reply): core.Explanation {
  explanation = undefined;
  const { queries, query, warnings } = readingOf(state);
  const mistakes = queries.flatMap((one) => {
    if (!one.error) return [];
    const fault = faultOf(one.error, state);
    // It is shown below the verdict of the claim that is picked, and must not pass for its reason.
    return one === query ? fault : { ...fault, message: `in another claim, ${fault.message}` };
  });
  reply({ kind: "text", claims: claimsOf(queries, state), faults: [...mistakes, ...warnings] });

  const { problem, name } = query;
  const rows = core.describeQuery(query);
  const isOverridden = state.question === "satisfiability" && problem.question === "validity" && !name;
  reply({
    ...{ kind: "reading", rows, note: isOverridden ? OVERRIDDEN : undefined },
    isQuantified: problem.individuals !== undefined,
    announces: /[[⟨]!/.test(rows[0][1][0]),
    survey: surveyOf(query, state),
  });

  const result = core.tableau(problem, { shouldStop: after(SECONDS.verdict) });
  const { sentence, inconsistent } = result.inWords({ logic: query.logic ?? chosenLogic(state) });
  const isAsClaimed = query.expected === result.status && !inconsistent;
  const words = name === undefined ? sentence : `${name}: ${sentence}${isAsClaimed ? ", as claimed" : ""}`;
  reply({ kind: "verdict", said: { status: inconsistent ? "vacuous" : result.status, words } });

  explanation = core.explain(query, {
    answer: result,
    smallest: state.smallest,
    timeout: SECONDS.explanation,
  });
  reply({ kind: "explanation", shown: shownOf(explanation) });
  return explanation;
}

serve<DecidingRequest, DecidingReply>(async (request, reply) => {
  const { state } = request;
  switch (request.kind) {
    case "answer":
      return void answer(state, reply);
    case "logic":
      return reply({ kind: "logic", said: inLogic(state) });
    case "claims":
      return tryClaims(state, reply);
    case "export": {
      // A worker that was started after Stop has to find the explanation again.
      const told = explanation ?? answer(state, () => undefined);
      return reply({ kind: "file", as: request.as, text: await exported(told, request.as) });
    }
  }
});
