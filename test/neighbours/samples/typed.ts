import { contract, old } from 'contract.macro';
import type { Checks } from './checks.ts';

enum Level {
  Low = 1,
  High = 3,
}

abstract class Shape<Unit> {
  declare readonly unit: Unit;
  static {
    contract.class(this, { doubleCheck: (self) => self.area() >= Level.Low });
  }
  protected constructor(protected scale: number) {}
  abstract area(): number;
  grow(by: number): this;
  grow(by: string): this;
  grow(this: this, by: number | string): this {
    contract({ pre: () => (by as number) !== 0, post: () => this.scale !== old<number>(this.scale) });
    this.resize(-100);
    this.resize(100 + Number(by));
    return this;
  }
  private resize(by: number): void {
    this.scale += by;
  }
}

class Square extends Shape<'m'> {
  readonly corners: number = 4;
  static {
    contract.class(this);
  }
  constructor(
    private readonly side: number,
    public label = `side ${side}`,
  ) {
    contract({ pre: () => side! < Level.High, post: () => this.label.length > 0 });
    super(1);
  }
  override area(): number {
    return this.side ** 2 * this.scale;
  }
}

const first = <T>(items: T[]): T =>
  contract<T>({ pre: () => items.length > 0, body: (): T => items[0]! }) satisfies T;

export default async function ({ is, violated }: Checks): Promise<void> {
  const square = new Square(2).grow('1');
  is.deepEqual([square.area(), square.label, square.corners, first([7])], [8, 'side 2', 4, 7]);
  is.deepEqual((await violated('pre', () => new Square(3))).values['Level.High'], 3);
  await violated('post', () => new Square(1, ''));
  await violated('doubleCheck', () => new Square(0));
  await violated('pre', () => square.grow(0));
  await violated('doubleCheck', () => square.grow(-5));
  await violated('pre', () => first([]));
}
