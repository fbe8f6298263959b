import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** A layer may import only from those before it. */
const layers = [
  "src/support",
  "src/logic",
  "src/fol",
  "src/syntax",
  "src/evidence",
  "src/tableau",
  "src/calculi",
  "src/drawing",
  "translators",
  "runners",
  "experiments",
  "cli",
];

function forbiddenIn(layer) {
  const later = layers.slice(layers.indexOf(layer) + 1).map((name) => `**/${name.replace("src/", "")}/**`);
  const patterns = later.length > 0 ? [{ group: later, message: "Imports point to earlier layers." }] : [];
  if (layers.indexOf(layer) <= layers.indexOf("translators")) {
    patterns.push({ group: ["node:*", "execa"], message: "The core does no I/O." });
  }
  if (["src/evidence", "src/tableau", "src/calculi"].includes(layer)) {
    patterns.push({ group: ["**/fol/**"], message: "The reference shares nothing with the translators." });
  }
  if (layer === "translators") {
    const group = ["**/evidence/**", "**/tableau/**", "**/calculi/**"];
    patterns.push({ group, message: "The translators share nothing with the reference." });
  }
  return patterns;
}

const nodeGlobals =
  "AbortController AbortSignal Buffer URL clearTimeout console performance process setTimeout structuredClone";

export default defineConfig(
  { ignores: ["dist", "results"] },
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: Object.fromEntries(nodeGlobals.split(" ").map((name) => [name, "readonly"])),
    },
  },
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      "@typescript-eslint/no-unnecessary-condition": ["error", { allowConstantLoopConditions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  ...layers.map((layer) => ({
    files: [`${layer}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns: forbiddenIn(layer) }] },
  })),
);
