// CodeMirror, with what the page's fields need of it.
import { acceptCompletion, autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { history, historyKeymap, isolateHistory, standardKeymap, undo } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  type EditorViewConfig,
  keymap,
  placeholder,
  WidgetType,
} from "@codemirror/view";
import { element } from "./dom.js";
import type { Fault, Said } from "./messages.js";
import { SIGNS } from "./signs.js";

/** A verdict at the end of a line. */
export interface Badge {
  readonly line: number;
  readonly said: Said;
  pick(): void;
}

const MARKS: Partial<Record<Said["status"], string>> = { holds: "✓", fails: "✗", error: "✗" };

class BadgeWidget extends WidgetType {
  constructor(private readonly badge: Badge) {
    super();
  }

  /** The list of claims says the same to a screen reader, which should find only the text here. */
  toDOM(): HTMLElement {
    const { status, words } = this.badge.said;
    const text = `${MARKS[status] ?? "•"} ${status === "vacuous" ? "only by inconsistency" : words.replace(/:.*/, "")}`;
    const made = element("span", { class: `badge ${status}`, title: words, "aria-hidden": "true" }, text);
    made.addEventListener("click", () => this.badge.pick());
    return made;
  }
}

const setBadges = StateEffect.define<readonly Badge[]>();

const badges = StateField.define({
  create: () => Decoration.none,
  update(old, { effects, docChanged, newDoc }) {
    const given = effects.find((one) => one.is(setBadges))?.value;
    if (!given) return docChanged ? Decoration.none : old;
    const at = (one: Badge): number => newDoc.line(one.line).to;
    const widgets = given
      .filter(({ line }) => line <= newDoc.lines)
      .map((one) => Decoration.widget({ widget: new BadgeWidget(one), side: 1 }).range(at(one)));
    return Decoration.set(widgets, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Offers signs after a backslash, or on Ctrl-Space. Plain words are left alone, since any of them may be a name. */
const completeSigns: CompletionSource = (context) => {
  // In `/\` the backslash is the end of a conjunction.
  const typed = context.matchBefore(/(?<![/\\])\\[a-zA-Z]*/);
  if (!typed && !context.explicit) return null;
  const options = SIGNS.flatMap(({ sign, name, commands }) =>
    commands.slice(0, typed && typed.text.length > 1 ? undefined : 1).map((command) => ({
      ...{ label: `\\${command}`, apply: sign },
      detail: `${sign} ${name}`,
    })),
  );
  return { from: typed?.from ?? context.pos, options };
};

const wavy = (colour: string): Record<string, string> => ({
  ...{ backgroundImage: "none", textDecoration: `underline wavy var(${colour})` },
  ...{ textDecorationSkipInk: "none", textUnderlineOffset: "0.2em" },
});

/** The colours are the page's variables, which follow the colour scheme. */
const theme = EditorView.theme({
  "&": { border: "1px solid var(--edge)", borderRadius: "0.3rem", maxHeight: "60vh" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "1px" },
  ".cm-scroller": { font: "1rem/1.4 var(--mono)" },
  ".cm-content": { minHeight: "var(--height)", padding: "0.35rem 0", caretColor: "var(--ink)" },
  ".cm-line": { padding: "0 0.6rem" },
  ".cm-placeholder": { color: "var(--faint)" },
  ".cm-lintRange-error": {
    ...wavy("--no"),
    backgroundColor: "color-mix(in srgb, var(--no) 15%, transparent)",
  },
  ".cm-lintRange-warning": wavy("--doubt"),
  ".cm-tooltip": { border: "1px solid var(--edge)", backgroundColor: "var(--panel)", color: "var(--ink)" },
  ".cm-tooltip-lint": { maxWidth: "min(30rem, 90vw)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--paper)" },
  ".cm-completionDetail": { fontStyle: "normal" },
  ".badge": {
    ...{ marginLeft: "0.6rem", padding: "0 0.3rem", borderRadius: "0.3rem", background: "var(--panel)" },
    ...{ font: "0.8rem system-ui, sans-serif", whiteSpace: "nowrap", cursor: "pointer" },
  },
  ".badge.holds": { color: "var(--yes)" },
  ".badge.fails, .badge.error": { color: "var(--no)" },
});

/** Enter sends the form, as it does in an `input`, and pasted lines become a list. */
const oneLine = (form: HTMLFormElement | null): Extension => [
  keymap.of([{ key: "Enter", run: () => (form?.requestSubmit(), true) }]),
  EditorView.clipboardInputFilter.of((text) => text.trim().replace(/;?\s*\n/g, "; ")),
  EditorState.transactionFilter.of((change) => (change.newDoc.lines > 1 ? [] : change)),
];

/**
 * The page's policy forbids a `style` element. CodeMirror makes its style sheet as an object instead, which is allowed,
 * if the root has no `head`. A shadow tree has none, but there Firefox fails to type over a selection.
 */
function viewOf(config: EditorViewConfig): EditorView {
  Object.defineProperty(document, "head", { value: null, configurable: true });
  try {
    return new EditorView(config);
  } finally {
    Reflect.deleteProperty(document, "head");
  }
}

/** Takes the place of a plain field, which stays in the form and is kept up to date. */
export class Editor {
  private readonly view: EditorView;

  constructor(plain: HTMLInputElement | HTMLTextAreaElement) {
    const host = element("div", { class: "editor", id: `${plain.id}-editor` });
    plain.after(host);

    const label = plain.labels?.[0];
    const isLine = plain instanceof HTMLInputElement;
    this.view = viewOf({
      parent: host,
      doc: plain.value,
      selection: { anchor: plain.selectionStart ?? 0, head: plain.selectionEnd ?? 0 },
      extensions: [
        ...[history(), badges, theme, EditorView.lineWrapping, isLine ? oneLine(plain.form) : []],
        plain.placeholder ? placeholder(plain.placeholder) : [],
        autocompletion({ override: [completeSigns], icons: false, interactionDelay: 0 }),
        keymap.of([...standardKeymap, ...historyKeymap, { key: "Tab", run: acceptCompletion }]),
        EditorView.contentAttributes.of({ "aria-label": label?.textContent.trim() ?? "", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (!docChanged || plain.value === state.doc.toString()) return;
          plain.value = state.doc.toString();
          plain.dispatchEvent(new Event("input", { bubbles: true }));
        }),
      ],
    });
    label?.addEventListener("click", () => this.view.focus());
    if (document.activeElement === plain) this.view.focus();
    plain.hidden = true;
  }

  /** Undo takes this back as one step. */
  setText(insert: string): void {
    const { doc } = this.view.state;
    if (doc.toString() !== insert)
      this.view.dispatch({
        changes: { from: 0, to: doc.length, insert },
        annotations: isolateHistory.of("full"),
      });
  }

  insert(text: string): void {
    const { view } = this;
    view.dispatch(view.state.replaceSelection(text), {
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
    view.focus();
  }

  mark(faults: readonly Fault[]): void {
    const { state } = this.view;
    const within = (offset: number): number => Math.min(offset, state.doc.length);
    const found = faults.flatMap(({ at, severity, message }) =>
      at ? { from: within(at.from), to: within(at.to), severity, message } : [],
    );
    this.view.dispatch(setDiagnostics(state, found));
  }

  showBadges(all: readonly Badge[]): void {
    this.view.dispatch({ effects: setBadges.of(all) });
  }

  undo(): void {
    undo(this.view);
  }
}
