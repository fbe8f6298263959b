import { expect, test } from "vitest";
import { Random, scaled, SEED } from "./support/arbitraries.js";
import { inputFor, outcome, PARSERS } from "./support/fuzz.js";

test.each(Object.keys(PARSERS))("%s: any input gives a result or an InputError", (name) => {
  const [random, counts] = [new Random(SEED), { read: 0, refused: 0 }];
  for (let k = 0; k < scaled(400); k++) counts[outcome(PARSERS[name], inputFor(random, PARSERS[name]))]++;
  // The inputs must get past the first token.
  expect(counts.read).toBeGreaterThan(20);
});
