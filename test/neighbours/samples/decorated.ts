import { contract } from 'contract.macro';
import type { Checks } from './checks.ts';

type Method = (...args: unknown[]) => unknown;
type Class = new (...args: never[]) => object;

const calls: string[] = [];

/** Works as a standard decorator and as a legacy one. */
function logged(
  target: unknown,
  context: string | { name: string },
  descriptor?: PropertyDescriptor,
): unknown {
  const method = (descriptor?.value ?? target) as Method;
  function value(this: unknown, ...args: unknown[]): unknown {
    calls.push(typeof context === 'string' ? context : context.name);
    return method.apply(this, args);
  }
  return descriptor ? { ...descriptor, value } : value;
}

const untouched = (): undefined => undefined;
const subclassed = (Base: Class): Class => class extends Base {};

@untouched
class Tank {
  @untouched level = 1;
  @untouched empty = (): number => (this.level = -1);
  static {
    contract.class(this, { doubleCheck: (self) => self.level >= 0 });
  }
  @logged
  drain(amount: number): number {
    contract({ pre: () => amount > 0 });
    return (this.level -= amount);
  }
}

class Barrel extends Tank {
  static {
    contract.class(this, { doubleCheck: (self) => self.level < 5 });
  }
  @logged
  override drain(litres: number): number {
    return (this.level -= litres === 7 ? -7 : litres);
  }
}

@subclassed
class Replaced {
  level = 1;
  static {
    contract.class(this, { doubleCheck: (self) => self.level >= 0 });
  }
  drain(amount: number): number {
    return (this.level -= amount);
  }
}

export default async function ({ is, violated }: Checks): Promise<void> {
  is.deepEqual(
    [new Tank().drain(1), new Barrel().drain(1), calls, Tank.name],
    [0, 0, ['drain', 'drain'], 'Tank'],
  );
  await violated('pre', () => new Tank().drain(0));
  await violated('doubleCheck', () => new Tank().drain(2));
  await violated('doubleCheck', () => new Tank().empty());
  await violated('pre', () => new Barrel().drain(0));
  await violated('doubleCheck', () => new Barrel().drain(2));
  await violated('doubleCheck', () => new Barrel().drain(7));
  is.equal(new Replaced().drain(1), 0);
  await violated('doubleCheck', () => new Replaced().drain(2));
}
