import { checkText } from "../logic/arguments.js";

/** Lays out a graph with Graphviz, which is loaded only now. */
export async function laidOut(dot: string, format: "svg" | "json0"): Promise<string> {
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(dot, { format });
}

export async function dotToSvg(dot: string): Promise<string> {
  checkText(dot, "a graph in DOT");
  return laidOut(dot, "svg");
}
