import { contract } from 'contract.macro';
import type { Checks } from './checks.ts';

const log: string[] = [];
const note = (entry: string): boolean => log.push(entry) > 0;

class Lock {
  isHeld = true;
  static {
    contract.class(this, { doubleCheck: (self) => self.isHeld });
  }
  [Symbol.dispose](): void {
    this.isHeld = !note('dispose');
  }
  async [Symbol.asyncDispose](): Promise<void> {
    this.isHeld = !note(await Promise.resolve('dispose later'));
  }
}

function header(n: number): number {
  contract({ post: (result: number) => note('post') && result > 0, onThrow: () => note('onThrow') });
  using lock = new Lock();
  if (n === 0) throw new RangeError();
  if (n === 1) lock.isHeld = false;
  return twice();
  function twice(): number {
    return n * 2;
  }
}

async function block(): Promise<boolean> {
  const wasHeld = await contract({
    body: async () => {
      await using lock = new Lock();
      return lock.isHeld;
    },
    post: () => note('post'),
  });
  return note('after') && wasHeld;
}

function* each(): Generator<boolean> {
  contract({ doubleCheck: () => note('doubleCheck') });
  for (using lock of [new Lock(), new Lock()]) {
    contract.loop({ invariant: () => note('invariant') });
    yield lock.isHeld;
  }
}

export default async function ({ is, violated }: Checks): Promise<void> {
  const trace = (): string => log.splice(0).join(', ');
  is.deepEqual([header(2), trace()], [4, 'dispose, post']);
  await violated('post', () => header(-1));
  await violated('doubleCheck', () => header(1));
  trace();
  is.equal(await (async () => header(0))().catch(trace), 'dispose, onThrow');
  is.deepEqual([await block(), trace()], [true, 'dispose later, post, after']);

  const locks = each();
  locks.next();
  locks.next();
  locks.return(undefined);
  is.equal(trace(), 'doubleCheck, invariant, dispose, invariant, dispose, doubleCheck');
}
