import { contract, old } from 'contract.macro';
import { expectTypeOf } from 'expect-type';

export interface Writer {
  size: number;
  write(text: string, times?: number): number;
  flush(): Promise<void>;
  lines(): Iterable<string>;
  close?(force: boolean): void;
  log: (...parts: string[]) => void;
  [Symbol.dispose](): void;
}

export const Writer = contract.interface<Writer>({
  write(text, times) {
    expectTypeOf(text).toEqualTypeOf<string>();
    expectTypeOf(times).toEqualTypeOf<number | undefined>();
    expectTypeOf(this).toEqualTypeOf<Writer>();
    contract({ post: (written: number) => this.size === old(this.size) + written });
  },
  async flush() {
    contract({ post: () => this.size === 0 });
  },
  // eslint-disable-next-line require-yield -- an interface holds only headers
  *lines() {
    contract({ onYield: (line: string) => !line.includes('\n') });
  },
  close(force) {
    expectTypeOf(force).toEqualTypeOf<boolean>();
  },
  log(...parts) {
    expectTypeOf(parts).toEqualTypeOf<string[]>();
  },
  set size(size: number) {
    contract({ pre: () => size >= 0 });
  },
  [Symbol.dispose]() {
    contract({ pre: () => this.size === 0 });
  },
});

contract.interface<Writer>({
  // @ts-expect-error Writer has no such method
  wirte() {},
});

contract.interface<Writer>({
  // @ts-expect-error the parameter is a string
  write(text: number) {
    contract({ pre: () => text > 0 });
  },
});

export interface Queue<T> {
  push(item: T): void;
}
export const Queue = contract.interface<Queue<unknown>>({
  push(item) {
    contract({ pre: () => item !== undefined });
  },
});

export class Numbers implements Queue<number> {
  static {
    contract.class(this, { implements: [Queue] });
    // @ts-expect-error Numbers is no Writer
    contract.class(this, { implements: [Queue, Writer] });
    // @ts-expect-error only contract.interface makes an interface
    contract.class(this, { implements: [{ push() {} }] });
  }
  push(item: number) {
    return item;
  }
}

export class AnyQueue<T> implements Queue<T> {
  #items: T[] = [];
  static {
    contract.class(this, { implements: [Queue], doubleCheck: (self) => self.#items.length < 9 });
  }
  push(item: T) {
    this.#items.push(item);
  }
}

const AbstractMethods = contract.interface<Shape>({
  scale(factor) {
    contract({ pre: () => factor > 0 });
  },
});
export abstract class Shape {
  static {
    contract.class(this, { implements: [AbstractMethods] });
  }
  abstract scale(factor: number): Shape;
}

interface Overloaded {
  seek(offset: number): void;
  seek(label: string, from: number): void;
}
contract.interface<Overloaded>({
  seek(target: number | string, from?: number) {
    contract({ pre: () => typeof target === 'number' || from !== undefined });
  },
});

const Untyped = contract.interface({
  push(item: number) {
    contract({ pre: () => item > 0 });
  },
});
export class WithoutATypeArgument {
  static {
    contract.class(this, { implements: [Untyped] });
  }
}
