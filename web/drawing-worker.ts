// The worker that lays out pictures. Graphviz is most of the page's weight, so it is loaded for the first picture.
import { dotToSvg } from "hyl2tptp/core";
import { serve } from "./serving.js";

serve<{ dot: string; state?: undefined }, { kind: "picture"; svg: string }>(async ({ dot }, reply) =>
  reply({ kind: "picture", svg: await dotToSvg(dot) }),
);
