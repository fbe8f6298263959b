// `M, u ⊨ φ`: a question about one world of the model.
import { lower, vocabularyOf, writtenOf } from "../../language/written.js";
import { entry } from "../../logic/model.js";
import type { Problem } from "../../logic/problem.js";
import type { WrittenModel } from "./draft.js";
import { atomsOf, finder, noWorld, plainName, type Fail } from "./names.js";

/** The usual names of a model. */
const MODEL = /^(?:[MN]\d*'*|[Mm]odel)$/;

/** The world of this name, or the only one at which it holds. */
function worldCalled(name: string, named: WrittenModel, fail: Fail): number {
  const { model, names } = named;
  const own = finder(atomsOf(named), [], fail)(name) ?? name;
  const worlds = names.includes(own)
    ? [names.indexOf(own)]
    : [entry(model.nominals, own) ?? entry(model.propositions, own) ?? []].flat();
  if (worlds.length !== 1) fail(`it has ${noWorld(name, named)}`);
  return worlds[0];
}

/** The problem without the premises that only name the model or a world of it, and the world that it asks about. */
export function pointed(
  problem: Problem,
  named: WrittenModel,
  fail: Fail,
): { problem: Problem; point?: number } {
  const written = writtenOf(problem);
  const { formulas, conclusion } = written;
  const premises = formulas.flatMap((f) => (f.kind === "prop" || f.kind === "nominal" ? [f.name] : []));
  if (!conclusion || premises.length < formulas.length || ![1, 2].includes(premises.length))
    return { problem };

  const [first, last] = [premises[0], premises[premises.length - 1]];
  const isAtWorld = finder(named.names, [], fail)(last) !== undefined;
  const startsWithModel =
    finder(atomsOf(named), [], fail)(first) === undefined &&
    (MODEL.test(plainName(first)) || (isAtWorld && /^\p{Lu}\d*'*$/u.test(plainName(first))));
  if (!startsWithModel && !(isAtWorld && premises.length === 1)) return { problem };
  const { frame, relations } = vocabularyOf(problem);
  return {
    problem: lower({ ...written, formulas: [conclusion], conclusion: undefined }, { frame, relations }),
    // `M ⊨ φ` asks about every world.
    point: startsWithModel && premises.length === 1 ? undefined : worldCalled(last, named, fail),
  };
}
