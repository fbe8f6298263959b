// The table by problem. Only one page of it is ever in the document, which keeps it quick at any size.
import type { PageData, RowData } from "../formats/page-data.js";
import { isAlarming } from "../outcomes.js";
import type { Details } from "./details.js";
import { breakable, element } from "./dom.js";
import { fit } from "./fitting.js";
import { drawScatter, followPointer } from "./scatter.js";
import {
  choicesText,
  filtersFor,
  hasPair,
  isSolved,
  ratioText,
  rowsIn,
  titleOf,
  type Column,
  type View,
} from "./view.js";

const [PAGE_ROWS, PRINTED_ROWS] = [50, 1000];
/** How many figures stand side by side on a phone. More are folded into lines, and each is then labelled. */
const PHONE_COLUMNS = 3;
const FIRST_VIEW: View = { search: "", filter: 0, pair: [-1, -1], page: 0 };

/** After Back, the page is as the reader left it. The browser must not restore the controls, since it tells no script. */
function viewOnArrival(): View {
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const left = history.state as { view: View; stamp: string } | null;
  return arrival.type === "back_forward" && left?.stamp === document.lastModified ? left.view : FIRST_VIEW;
}

const choiceOf = (labels: readonly string[], ariaLabel: string): HTMLSelectElement =>
  element(
    "select",
    { autocomplete: "off", ariaLabel },
    ...labels.map((label) => element("option", {}, label)),
  );

export class ProblemTable {
  private readonly search = element("input", {
    ...{ type: "search", placeholder: "a name, an answer or a cause", size: 28, autocomplete: "off" },
  });
  private readonly filter: HTMLSelectElement;
  private readonly rivals: readonly HTMLSelectElement[];
  private readonly comparison = element("div", {});
  private readonly choices = element("p", { className: "choices" });
  private readonly place = element("span", { role: "status" });
  private readonly hint = element("em", {}, "Scroll sideways for more configurations.");
  private readonly previous = element("button", { onclick: () => this.turn(-1) }, "Previous");
  private readonly next = element("button", { onclick: () => this.turn(1) }, "Next");
  private readonly holder = element("div", { className: "scroll" });
  private readonly pages = element(
    "div",
    {},
    element("p", { className: "pages" }, this.previous, this.next, this.place, this.hint),
    this.holder,
  );
  private view = viewOnArrival();
  private kept: readonly RowData[] = [];

  constructor(
    home: HTMLElement,
    private readonly data: PageData,
    private readonly details: Details,
  ) {
    const { search, filter, pair } = this.view;
    const names = data.configurations.map(({ name }) => name);
    this.filter = choiceOf(
      filtersFor(data).map(([label]) => label),
      "Show",
    );
    this.rivals = ["Compare", "with"].map((label) => choiceOf(["(none)", ...names], label));
    [this.search.value, this.filter.selectedIndex] = [search, filter];
    this.search.oninput = () => this.change({ search: this.search.value });
    this.filter.onchange = () => this.change({ filter: this.filter.selectedIndex });
    for (const [k, rival] of this.rivals.entries()) {
      rival.selectedIndex = pair[k] + 1;
      rival.onchange = () => this.compare();
    }
    const controls = (...parts: (Node | string)[]): HTMLElement =>
      element("p", { className: "controls" }, ...parts);
    const labelled = (label: string, control: Node): HTMLElement =>
      element("label", {}, `${label} `, control);
    home.replaceChildren(
      controls("Click a column's name to sort, and a cell for its runs and the command that repeats them."),
      names.length > 1 ? controls(labelled("Compare", this.rivals[0]), labelled("with", this.rivals[1])) : "",
      this.comparison,
      controls(labelled("Find", this.search), labelled("Show", this.filter)),
      this.choices,
      this.pages,
    );
    this.drawComparison();
    this.change(this.view);
  }

  /** On paper it has all its pages, in parts that fit the width. */
  show(isPrinting = false): void {
    const first = isPrinting ? 0 : this.view.page * PAGE_ROWS;
    const rows = this.kept.slice(first, first + (isPrinting ? PRINTED_ROWS : PAGE_ROWS));
    const table = this.tableOf(rows, isPrinting);
    if (isPrinting) fit(this.holder, table);
    else this.holder.replaceChildren(table);
    this.hint.hidden = isPrinting || this.holder.scrollWidth <= this.holder.clientWidth;
    const { length } = this.kept;
    this.place.textContent =
      length === 0 ? "No problem fits." : `${first + 1} to ${first + rows.length} of ${length}`;
    [this.previous.disabled, this.next.disabled] = [first === 0, first + rows.length >= length];
  }

  private change(changes: Partial<View>): void {
    const view = (this.view = { ...this.view, page: 0, ...changes });
    // The stamp tells whether the report has been written anew since, perhaps with other configurations.
    history.replaceState({ view, stamp: document.lastModified }, "");
    this.kept = rowsIn(this.data, view);
    this.choices.textContent = choicesText(this.data, view, this.kept.length);
    this.show();
  }

  private turn(step: number): void {
    const isScrolledPast = this.pages.getBoundingClientRect().top < 0;
    this.change({ page: this.view.page + step });
    if (isScrolledPast) this.pages.scrollIntoView();
  }

  private sort(column: Column): void {
    const { order } = this.view;
    this.change({ order: { column, isDescending: order?.column === column && !order.isDescending } });
    this.holder.querySelector<HTMLElement>("[aria-sort] button")?.focus({ preventScroll: true });
  }

  private compare(): void {
    const [a, b] = this.rivals.map(({ selectedIndex }) => selectedIndex - 1);
    const order = a < 0 || b < 0 ? undefined : ({ column: "ratio", isDescending: true } as const);
    this.change({ pair: [a, b], order });
    this.drawComparison();
  }

  private drawComparison(): void {
    const { data, view } = this;
    if (!hasPair(view)) return this.comparison.replaceChildren();
    const [a, b] = view.pair.map((k) => titleOf(data, k));
    const figure = element("figure", {});
    const words = `The ratio is the time of ${a} over that of ${b}. A miss counts as the time limit, and gives only a bound.`;
    this.comparison.replaceChildren(figure, element("p", {}, words));
    drawScatter(figure, data, view.pair);
    followPointer(figure, data, view.pair, this.details);
  }

  private tableOf(rows: readonly RowData[], isPrinting: boolean): HTMLTableElement {
    const { data, view } = this;
    const figures: Column[] = hasPair(view) ? ["ratio", ...view.pair] : [...data.configurations.keys()];
    const columns: Column[] = ["problem", "answer", ...figures];
    const heads = columns.map((column) => {
      const title = breakable(titleOf(data, column));
      const head = element("th", { className: figures.includes(column) ? "figure" : "" });
      if (view.order?.column === column) head.ariaSort = view.order.isDescending ? "descending" : "ascending";
      // Chromium repeats a table's head on each sheet, but leaves out the buttons in it.
      head.append(
        ...(isPrinting ? title : [element("button", { onclick: () => this.sort(column) }, ...title)]),
      );
      return head;
    });
    const lines = rows.map((row) => element("tr", {}, ...columns.map((column) => this.cellOf(row, column))));
    return element(
      "table",
      { className: figures.length > PHONE_COLUMNS ? "figures many" : "figures" },
      element("thead", {}, element("tr", {}, ...heads)),
      element("tbody", {}, ...lines),
    );
  }

  private cellOf(row: RowData, column: Column): HTMLElement {
    const [name, answer, , cells] = row;
    if (column === "problem") return element("td", {}, ...breakable(name));
    if (column === "answer") return element("td", {}, answer);
    if (column === "ratio")
      return element("td", { className: "figure" }, ratioText(this.data, row, this.view.pair));
    const [shown] = cells[column];
    const [time, range] = [shown.replace(/ \(.*/, ""), / \((.*)\)/.exec(shown)?.[1]];
    const ofMiss = isAlarming(shown) ? "bad" : "miss";
    const className = !isSolved(cells[column]) ? ofMiss : time.startsWith("*") ? "fastest" : "";
    const button = element("button", { className, onclick: () => this.details.showCell(row, column) }, time);
    if (range) button.append(element("small", {}, range));
    const cell = element("td", { className: "figure" }, button);
    // A space of no width lets the label break where its parts meet.
    cell.dataset.name = titleOf(this.data, column).replace(/[/:]/g, "$&\u200b");
    return cell;
  }
}
