// Every text goes into the page as a text node, so that nothing a user types can become markup.

type Child = Node | string | undefined | false;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child) => child !== undefined && child !== false));
  return made;
}

export const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

export function button(
  text: string,
  action: (self: HTMLButtonElement) => void,
  label?: string,
): HTMLButtonElement {
  const made = element("button", { type: "button", ...(label && { "aria-label": label }) }, text);
  made.addEventListener("click", () => action(made));
  return made;
}

export const note = (...children: readonly Child[]): HTMLElement =>
  element("p", { class: "note" }, ...children);

/** Rows of cells below a row of headings. */
export function table(headings: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  return element(
    "table",
    { class: "key" },
    element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text))),
    ...rows.map((cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell)))),
  );
}

/** A box that the keyboard can scroll too. */
export const scrolling = (label: string, ...children: readonly Child[]): HTMLElement =>
  element("div", { class: "scrolls", tabindex: "0", role: "group", "aria-label": label }, ...children);

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Says on the button how it went. A page from a host without HTTPS has no clipboard, and offers the text instead. */
export async function copy(text: string, from: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const field = element("textarea", { "aria-label": "The text to copy", readonly: "" }, text);
    from.after(field);
    field.select();
    field.addEventListener("blur", () => field.remove());
    return;
  }
  from.dataset.label ??= from.textContent;
  from.textContent = "Copied";
  setTimeout(() => (from.textContent = from.dataset.label ?? ""), 1500);
}
