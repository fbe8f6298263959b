// The panel at the foot of the window, which tells of the runs behind a cell or a dot.
import { sideText } from "../dots.js";
import type { PageData, RowData } from "../formats/page-data.js";
import { element } from "./dom.js";
import { sidesOf, type Pair } from "./view.js";

export class Details {
  readonly panel = element("div", { className: "details", ariaLive: "polite" });

  constructor(private readonly data: PageData) {}

  showCell([name, , commandEnd, cells]: RowData, column: number): void {
    const { texts, configurations, folder } = this.data;
    const [, , proverCommand, runs] = cells[column];
    const lines = runs.map(([outcome, seconds, cpu, megabytes, message]) => {
      const facts = [
        texts[outcome],
        seconds !== null && `${seconds} s`,
        cpu !== null && `${cpu} s of CPU`,
        megabytes !== null && `${megabytes} MB`,
        texts[message] !== texts[outcome] && texts[message],
      ];
      return element("li", {}, facts.filter(Boolean).join(", "));
    });
    const command = (label: string, line: string): HTMLElement[] =>
      line === "" ? [] : [element("p", {}, label), element("pre", {}, line)];
    this.show(
      `${configurations[column].name} on ${folder}${name}`,
      element("ol", {}, ...lines),
      ...command("To repeat it:", `${configurations[column].commandStart} ${commandEnd}`),
      ...command("The prover was started as:", texts[proverCommand]),
    );
  }

  /** All the problems of a dot. Each time leads on to its runs. */
  showDot(rows: readonly RowData[], pair: Pair): void {
    const list = element("ol", {});
    for (const row of rows) {
      const [a, b] = sidesOf(row, pair).map((side, k) =>
        element("button", { onclick: () => this.showCell(row, pair[k]) }, sideText(side)),
      );
      list.append(element("li", {}, `${this.data.folder}${row[0]}: `, a, " against ", b));
    }
    this.show(pair.map((k) => this.data.configurations[k].name).join(" against "), list);
  }

  private show(title: string, ...parts: HTMLElement[]): void {
    const close = element("button", { onclick: () => this.panel.replaceChildren() }, "Close");
    this.panel.replaceChildren(close, element("strong", {}, title), ...parts);
  }
}
