// Panning and zooming a picture, by mouse, fingers and keys.
import { select } from "d3-selection";
import { zoom, zoomIdentity, type D3ZoomEvent } from "d3-zoom";

/** Graphviz sets labels at 12 units. A picture opens with them at 16 px if it fits, and never below 12 px. */
const [NATURAL, LEGIBLE] = [4 / 3, 1];
const [STEP, PAN_PX] = [1.3, 60];

export interface Zooming {
  /** Zooms in by so many steps, or out if they are negative. */
  by(steps: number): void;
  /** Shows the whole picture, however small that makes it. */
  fit(): void;
  stop(): void;
}

const ARROWS: Partial<Record<string, readonly [number, number]>> = {
  ...{ ArrowLeft: [1, 0], ArrowRight: [-1, 0] },
  ...{ ArrowUp: [0, 1], ArrowDown: [0, -1] },
};

/** `port` shows the picture, and gets the class "cropped" while a part of it is out of sight. */
export function zooming(port: HTMLElement, picture: SVGSVGElement): Zooming {
  const { width, height } = picture.viewBox.baseVal;
  const target = select(port);
  const behaviour = zoom<HTMLElement, unknown>()
    .translateExtent([
      [0, 0],
      [width, height],
    ])
    // The wheel, and one finger on a picture that is all in sight, are for scrolling the page.
    .filter((event: MouseEvent | TouchEvent) => {
      if ("touches" in event) return event.touches.length > 1 || port.classList.contains("cropped");
      return event.type === "wheel" ? event.ctrlKey : event.button === 0;
    })
    .on("zoom", ({ transform: { x, y, k } }: D3ZoomEvent<HTMLElement, unknown>) => {
      Object.assign(picture.style, {
        left: `${x}px`,
        top: `${y}px`,
        width: `${k * width}px`,
        height: `${k * height}px`,
      });
      port.classList.toggle(
        "cropped",
        k * width > port.clientWidth + 1 || k * height > port.clientHeight + 1,
      );
    });
  const fitting = (): number => Math.min(NATURAL, port.clientWidth / width, port.clientHeight / height);
  const by = (steps: number): void => behaviour.scaleBy(target, STEP ** steps);

  function reset(): void {
    if (port.clientWidth === 0) return;
    // The style sheet limits the height.
    port.style.height = `${height * Math.max(LEGIBLE, Math.min(NATURAL, port.clientWidth / width))}px`;
    const k = Math.max(LEGIBLE, fitting());
    behaviour.scaleExtent([Math.min(LEGIBLE, fitting()), 6]).transform(target, zoomIdentity.scale(k));
    // Only the root has two borders. It is put as near to the middle as the picture's edges allow.
    const root = picture.querySelector(".node:has(path + path)") ?? picture;
    const [box, whole] = [root.getBoundingClientRect(), picture.getBoundingClientRect()];
    behaviour.translateTo(
      target,
      (box.x + box.width / 2 - whole.x) / k,
      (box.y + box.height / 2 - whole.y) / k,
    );
  }

  target.call(behaviour).on("keydown.zoom", (event: KeyboardEvent) => {
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || (!arrow && !"+=-".includes(event.key))) return;
    event.preventDefault();
    if (arrow) behaviour.translateBy(target, arrow[0] * PAN_PX, arrow[1] * PAN_PX);
    else by(event.key === "-" ? -1 : 1);
  });
  let knownWidth = port.clientWidth;
  const observer = new ResizeObserver(() => {
    if (port.clientWidth !== knownWidth) requestAnimationFrame(reset);
    knownWidth = port.clientWidth;
  });
  observer.observe(port);
  reset();
  return {
    by,
    fit: () => behaviour.scaleTo(target, fitting()),
    stop: () => observer.disconnect(),
  };
}
