// The worker that translates. It is loaded when the translations come into view.
import { translate, type Format, type Problem } from "hyl2tptp/core";
import { attempted } from "./faults.js";
import type { Translated } from "./messages.js";
import { readingOf } from "./reading.js";
import { serve } from "./serving.js";
import { COLUMNS, type State } from "./state.js";
import { forThePage } from "./wording.js";

/** Most translations refuse closures and quantifiers. These take them, and so can fill a column that would be empty. */
const standInsFor = ({ hasClosure, individuals }: Problem): string[] =>
  hasClosure ? ["induction", "ranking"] : individuals ? ["standard", "functional", "axiomatic"] : [];

function columnsOf(state: State): Translated[] {
  const { problem } = readingOf(state).query;
  const spare = standInsFor(problem).filter((name) => COLUMNS.every((column) => state[column] !== name));
  return COLUMNS.map((column) => {
    const settings = { format: state.format as Format, plain: !state[`${column}Passes`] };
    const by = (translation: string): Translated["made"] | Error =>
      attempted(() => ({ translation, text: translate(problem, { ...settings, translation }).text() }));
    const own = by(state[column]);
    if (!(own instanceof Error)) return { made: own };
    const standIn = spare.shift();
    const other = standIn === undefined ? undefined : by(standIn);
    return { refusal: forThePage(own.message), made: other instanceof Error ? undefined : other };
  });
}

serve<{ state: State }, { kind: "columns"; columns: Translated[] }>(({ state }, reply) =>
  reply({ kind: "columns", columns: columnsOf(state) }),
);
