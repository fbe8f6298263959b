// A table that is wider than the screen or the paper is cut between its columns, so that no figure is cut or shrunk.

/** The columns of each part. Every part begins with those that hold words, and has at least one of figures. */
function partsOf(table: HTMLTableElement, room: number): number[][] {
  const heads = [...table.rows[0].cells];
  const widthOf = (columns: number[]): number =>
    columns.reduce((sum, k) => sum + heads[k].getBoundingClientRect().width, 0);
  const words = [...heads.keys()].filter((k) => !heads[k].classList.contains("figure"));
  const parts: number[][] = [];
  for (let k = words.length; k < heads.length; k++) {
    const last = parts.at(-1);
    if (last && widthOf([...last, k]) <= room) last.push(k);
    else parts.push([...words, k]);
  }
  return parts;
}

/** Puts the table into the holder, whole if it fits and otherwise in parts. */
export function fit(holder: HTMLElement, table: HTMLTableElement): void {
  holder.replaceChildren(table);
  if (table.offsetWidth <= holder.clientWidth) return;
  const parts = partsOf(table, holder.clientWidth).map((columns) => {
    const part = table.cloneNode(true) as HTMLTableElement;
    for (const row of part.querySelectorAll("tr")) row.replaceChildren(...columns.map((k) => row.cells[k]));
    for (const row of part.querySelectorAll(".sums tr"))
      if (!row.querySelector(".figure:not(:empty)")) row.remove();
    return part;
  });
  holder.replaceChildren(...parts);
}
