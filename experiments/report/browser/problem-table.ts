// The table by problem. Only one page of it is ever in the document, which keeps it quick at any size.
import type { CellData, PageData, RowData } from "../formats/page-data.js";

const [PAGE_ROWS, PRINTED_ROWS] = [50, 1000];
/** The columns before those of the configurations. */
const WORDS = ["problem", "answer"];

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A name such as `eprover/layered:plain`, which may be broken into lines where its parts meet. */
const breakable = (name: string): (Node | string)[] =>
  name.split(/(?<=[/:])/).flatMap((part) => [part, element("wbr", {})]);

const isSolved = ([, seconds]: CellData): boolean => seconds !== null;
type Filter = readonly [label: string, keeps: (cells: readonly CellData[]) => boolean];

const filtersFor = ({ configurations }: PageData): Filter[] => [
  ["all problems", () => true],
  ["solved by all", (cells) => cells.every(isSolved)],
  ["solved by some, not all", (cells) => cells.some(isSolved) && !cells.every(isSolved)],
  ["solved by none", (cells) => !cells.some(isSolved)],
  ...configurations.flatMap(({ name, logic }, k): Filter[] => [
    [`missed by ${name}`, (cells) => !isSolved(cells[k])],
    [
      `solved only by ${name}`,
      (cells) =>
        cells.every(
          (cell, other) => configurations[other].logic !== logic || isSolved(cell) === (other === k),
        ),
    ],
  ]),
];

const collator = new Intl.Collator("en", { numeric: true });

/** A miss is slower than any answer. */
function comparing(column: number): (a: RowData, b: RowData) => number {
  if (column === 0 || column === 1) return (a, b) => collator.compare(a[column], b[column]);
  const time = ([, , , cells]: RowData): number => cells[column - WORDS.length][1] ?? Number.MAX_VALUE;
  return (a, b) => time(a) - time(b);
}

export class ProblemTable {
  readonly parts: readonly HTMLElement[];
  private readonly search = element("input", { type: "search", placeholder: "a name or an answer" });
  private readonly choice = element("select", {});
  private readonly heads: readonly HTMLElement[];
  private readonly body = element("tbody", {});
  private readonly place = element("span", { role: "status" });
  private readonly previous = element("button", { onclick: () => this.turn(-1) }, "Previous");
  private readonly next = element("button", { onclick: () => this.turn(1) }, "Next");
  private readonly details = element("div", { className: "details", ariaLive: "polite" });
  private readonly filters: readonly Filter[];
  private sorted: readonly RowData[];
  private kept: readonly RowData[] = [];
  private page = 0;

  constructor(private readonly data: PageData) {
    this.sorted = data.rows;
    this.filters = filtersFor(data);
    this.choice.append(...this.filters.map(([label]) => element("option", {}, label)));
    this.search.oninput = this.choice.onchange = () => this.filter();
    this.heads = [...WORDS, ...data.configurations.map(({ name }) => name)].map((name, k) =>
      element(
        "th",
        { className: k < WORDS.length ? "" : "figure" },
        element("button", { onclick: () => this.sort(k) }, ...breakable(name)),
      ),
    );
    const table = element(
      "table",
      { className: "figures" },
      element("thead", {}, element("tr", {}, ...this.heads)),
      this.body,
    );
    this.parts = [
      element(
        "p",
        { className: "controls" },
        "Click a column's name to sort, and a cell for its runs and the command that repeats them.",
      ),
      element(
        "p",
        { className: "controls" },
        element("label", {}, "Find ", this.search),
        element("label", {}, "Show ", this.choice),
      ),
      element("div", { className: "scroll" }, table),
      element("p", { className: "pages" }, this.previous, this.next, this.place),
      this.details,
    ];
    this.filter();
  }

  show(isPrinting = false): void {
    const first = isPrinting ? 0 : this.page * PAGE_ROWS;
    const rows = this.kept.slice(first, first + (isPrinting ? PRINTED_ROWS : PAGE_ROWS));
    this.body.replaceChildren(...rows.map((row) => this.lineOf(row)));
    const { length } = this.kept;
    this.place.textContent =
      length === 0 ? "No problem fits." : `${first + 1} to ${first + rows.length} of ${length}`;
    [this.previous.disabled, this.next.disabled] = [first === 0, first + rows.length >= length];
  }

  private turn(step: number): void {
    this.page += step;
    this.show();
  }

  private filter(): void {
    const words = this.search.value.toLowerCase().match(/\S+/g) ?? [];
    const [, keeps] = this.filters[this.choice.selectedIndex];
    const hasWords = ([name, answer, , cells]: RowData): boolean => {
      // An answer or an outcome must begin with the word, so that "sat" does not find "unsat".
      const said = ` ${answer} ${cells.map((cell) => (isSolved(cell) ? "" : cell[0])).join(" ")}`;
      return words.every(
        (word) => name.toLowerCase().includes(word) || said.toLowerCase().includes(` ${word}`),
      );
    };
    this.kept = this.sorted.filter((row) => keeps(row[3]) && (words.length === 0 || hasWords(row)));
    this.page = 0;
    this.show();
  }

  private sort(column: number): void {
    const isDescending = this.heads[column].ariaSort === "ascending";
    for (const head of this.heads) head.ariaSort = null;
    this.heads[column].ariaSort = isDescending ? "descending" : "ascending";
    const compare = comparing(column);
    this.sorted = this.data.rows.toSorted(isDescending ? (a, b) => compare(b, a) : compare);
    this.filter();
  }

  private lineOf(row: RowData): HTMLElement {
    const [name, answer, , cells] = row;
    const figures = cells.map((cell, k) => {
      const [time, range] = [cell[0].replace(/ \(.*/, ""), / \((.*)\)/.exec(cell[0])?.[1]];
      const className = !isSolved(cell) ? "miss" : time.startsWith("*") ? "fastest" : "";
      const button = element("button", { className, onclick: () => this.explain(row, k) }, time);
      if (range) button.append(element("small", {}, range));
      return element("td", { className: "figure" }, button);
    });
    return element("tr", {}, element("td", {}, ...breakable(name)), element("td", {}, answer), ...figures);
  }

  private explain([name, , commandEnd, cells]: RowData, column: number): void {
    const { texts, configurations } = this.data;
    const [, , proverCommand, runs] = cells[column];
    const lines = runs.map(([outcome, seconds, cpu, megabytes, message]) => {
      const facts = [
        texts[outcome],
        seconds !== null && `${seconds} s`,
        cpu !== null && `${cpu} s of CPU`,
        megabytes !== null && `${megabytes} MB`,
        texts[message],
      ];
      return element("li", {}, facts.filter(Boolean).join(", "));
    });
    const command = (label: string, line: string): HTMLElement[] =>
      line === "" ? [] : [element("p", {}, label), element("pre", {}, line)];
    this.details.replaceChildren(
      element("button", { onclick: () => this.details.replaceChildren() }, "Close"),
      element("strong", {}, `${configurations[column].name} on ${name}`),
      element("ol", {}, ...lines),
      ...command("To repeat it:", `${configurations[column].commandStart} ${commandEnd}`),
      ...command("The prover was started as:", texts[proverCommand]),
    );
  }
}
