/** Strings among the children become text, so no name can be taken for markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A name such as `eprover/layered:plain`, which may be broken into lines where its parts meet. */
export const breakable = (name: string): (Node | string)[] =>
  name.split(/(?<=[/:])/).flatMap((part) => [part, element("wbr", {})]);
