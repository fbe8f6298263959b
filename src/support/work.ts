/** Long work that yields now and then, so that its caller can see to other things, such as Ctrl-C. */
export type Work<T> = Generator<void, T>;

export function toTheEnd<T>(work: Work<T>): T {
  let slice = work.next();
  while (!slice.done) slice = work.next();
  return slice.value;
}
