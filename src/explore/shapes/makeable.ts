// Decides which shapes have values that can be made, and cuts the others out of the choices that offer them.
import { type Shape, shapesIn } from './shape.ts';

export class Makeable {
  /** For each shape that cannot be made: the name of the type that is in the way. */
  readonly #obstacles = new Map<Shape, string>();
  /** How deep the smallest value of each shape is. It lets the generator end a recursive value. */
  readonly #heights = new Map<Shape, number>();

  constructor(roots: Shape[]) {
    const all = [...shapesIn(roots)].reverse();
    this.#spreadObstacles(all);
    this.#measure(all);
    for (const shape of all)
      if (!this.#heights.has(shape) && shape.name && !this.#obstacles.has(shape))
        this.#obstacles.set(shape, shape.name);
    for (const shape of all)
      if (shape.kind === 'choice' && this.#heights.has(shape))
        shape.parts = shape.parts.filter((part) => this.#heights.has(part));
  }

  obstacleTo(shape: Shape): string | undefined {
    if (this.#heights.has(shape)) return undefined;
    const named = [...shapesIn([shape])].find((inner) => this.#obstacles.has(inner));
    return named ? this.#obstacles.get(named) : 'value that contains itself';
  }

  heightOf(shape: Shape): number {
    return this.#heights.get(shape) ?? Infinity;
  }

  #spreadObstacles(all: Shape[]): void {
    untilSettled(all, (shape) => {
      if (this.#obstacles.has(shape)) return false;
      const blocked = shape.parts.filter((part) => this.#obstacles.has(part));
      const isBlocked = shape.kind === 'choice' ? blocked.length === shape.parts.length : blocked.length > 0;
      if (shape.kind !== 'unknown' && !isBlocked) return false;
      this.#obstacles.set(shape, this.#obstacles.get(blocked[0]!) ?? shape.name ?? 'never');
      return true;
    });
  }

  #measure(all: Shape[]): void {
    untilSettled(all, (shape) => {
      if (this.#obstacles.has(shape)) return false;
      const mayBeEmpty = shape.kind === 'list' && !shape.facts?.min;
      const below = mayBeEmpty ? [] : shape.parts.map((part) => this.heightOf(part));
      const height = shape.kind === 'choice' ? Math.min(...below) : Math.max(0, ...below) + 1;
      if (height >= this.heightOf(shape)) return false;
      this.#heights.set(shape, height);
      return true;
    });
  }
}

/** Goes over the shapes again and again, until `update` changes none. */
function untilSettled(all: Shape[], update: (shape: Shape) => boolean): void {
  while (all.filter(update).length);
}
