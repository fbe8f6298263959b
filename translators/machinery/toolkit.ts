import { Signature } from "../../src/fol/signature.js";
import * as fo from "../../src/fol/syntax.js";
import { Context, WORLD } from "./context.js";
import { frameAxioms } from "./frame-axioms.js";
import { relational, standardClause } from "../standard.js";

/** What a plug-in builds its translation from. docs/plugins.md describes it. */
export const toolkit = { fo, Signature, Context, WORLD, standardClause, relational, frameAxioms };
export type Toolkit = typeof toolkit;
