// A field for text. It is a plain one until the editor has loaded, so that the first answer need not wait for that.
import { byId } from "./dom.js";
import type { Badge, Editor } from "./editor.js";
import type { Fault, FieldName } from "./messages.js";

class Field {
  private readonly plain: HTMLInputElement | HTMLTextAreaElement;
  private editor: Editor | undefined;
  private faults: readonly Fault[] = [];
  private badges: readonly Badge[] = [];

  constructor(private readonly name: FieldName) {
    this.plain = byId(name) as HTMLInputElement | HTMLTextAreaElement;
  }

  /** Whether this part of the page is the field, in either of its forms. */
  is(target: EventTarget | null): boolean {
    return (
      target === this.plain || (target instanceof Element && target.closest(`#${this.name}-editor`) !== null)
    );
  }

  /** If the editor cannot be loaded, the plain field goes on serving. */
  async upgrade(): Promise<void> {
    const loaded = await import("./editor.js").catch(() => undefined);
    if (!loaded || this.editor) return;
    this.editor = new loaded.Editor(this.plain);
    this.editor.mark(this.faults);
    this.editor.showBadges(this.badges);
  }

  /** Changes the text, as the form's own value and in the editor, without an `input` event. */
  setText(text: string): void {
    this.plain.value = text;
    this.editor?.setText(this.plain.value);
  }

  async insert(text: string): Promise<void> {
    await this.upgrade();
    if (this.editor) {
      this.editor.insert(text);
      return;
    }
    const { plain } = this;
    plain.setRangeText(text, plain.selectionStart ?? 0, plain.selectionEnd ?? 0, "end");
    plain.focus();
    plain.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** Underlines those of the faults that are in this field. */
  mark(faults: readonly Fault[]): void {
    this.faults = faults.filter(({ at }) => at?.field === this.name);
    this.editor?.mark(this.faults);
  }

  showBadges(badges: readonly Badge[]): void {
    this.badges = badges;
    this.editor?.showBadges(badges);
  }

  undo(): void {
    this.editor?.undo();
  }
}

export const FIELDS = {
  formula: new Field("formula"),
  axioms: new Field("axioms"),
  model: new Field("model"),
};
