// A proof as a tree, or as a list where that is too wide. Each number in a line's reason leads to that line.
import { button, element, scrolling } from "./dom.js";
import type { Shown } from "./messages.js";
import { keyTo } from "./rules.js";

type Proof = NonNullable<Shown["proof"]>;

/** As in `¬◇ 3, 4`: a rule, and the numbers of its lines if it has any. */
function partsOf(reason: string): { rule: string; sources: string[] } {
  const numbers = / (\d+(?:, \d+)*)$/.exec(reason);
  return { rule: reason.slice(0, numbers?.index), sources: numbers?.[1].split(", ") ?? [] };
}

const rulesIn = ({ lines, branches }: Proof): string[] => [
  ...lines.map(({ reason }) => partsOf(reason).rule),
  ...branches.flatMap(rulesIn),
];

/** A reader who has opened the key wants it for the next proof too. */
let isKeyOpen = false;

export function proofView(proof: Proof): Node[] {
  const rows = new Map<string, HTMLElement>();
  function goTo(number: string): void {
    for (const [own, row] of rows) row.classList.toggle("cited", own === number);
    rows.get(number)?.focus();
  }
  function linked(reason: string): (Node | string)[] {
    const { rule, sources } = partsOf(reason);
    return [
      rule,
      ...sources.flatMap((one, k) => [k > 0 ? ", " : " ", button(one, () => goTo(one), `Line ${one}`)]),
    ];
  }
  function rowOf({ number, statement, reason }: Proof["lines"][number]): HTMLElement {
    const cells = [[`${number}.`], [statement], ["(", ...linked(reason), ")"]];
    const row = element("tr", { tabindex: "-1" }, ...cells.map((cell) => element("td", {}, ...cell)));
    rows.set(String(number), row);
    return row;
  }
  const stretchOf = ({ lines, closure, branches }: Proof): HTMLElement =>
    element(
      "div",
      { class: "stretch" },
      element("table", {}, ...lines.map(rowOf)),
      closure !== undefined && element("div", { class: "closure" }, ...linked(closure)),
      branches.length > 0 && element("div", { class: "branches" }, ...branches.map(stretchOf)),
    );
  const key = element(
    "details",
    { class: "help" },
    element("summary", {}, "How to read this proof"),
    ...keyTo(rulesIn(proof)),
  );
  key.open = isKeyOpen;
  key.addEventListener("toggle", () => (isKeyOpen = key.open));
  return [scrolling("The proof", stretchOf(proof)), key];
}

/** A tree that is too wide for its place becomes a list, with each branch indented below the one before. */
export function fitProof(): void {
  const box = document.querySelector(".stretch")?.parentElement;
  box?.classList.remove("listed");
  box?.classList.toggle("listed", box.scrollWidth > box.clientWidth);
}
