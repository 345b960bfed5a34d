// The conditions of the corpus: always true, and counted. Loaded before the code under test.
const { appendFileSync } = process.getBuiltinModule('node:fs');

const KINDS = ['pre', 'post', 'doubleCheck', 'onThrow', 'onYield', 'invariant', 'variant', 'loop', 'class'];
const counts = new Float64Array(KINDS.length);
let falling = Number.MAX_SAFE_INTEGER;

// A condition with a call and one without compile differently, so each kind can be counted in both ways.
globalThis.__counted = { falling: () => (counts[KINDS.indexOf('variant')]++, falling--) };
KINDS.forEach((kind, index) => {
  const count = () => ++counts[index] > 0;
  Object.defineProperties(globalThis.__counted, {
    [kind]: { value: count },
    [`${kind}Read`]: { get: count },
  });
});

function saveCounts() {
  const named = Object.fromEntries(KINDS.map((kind, index) => [kind, counts[index]]));
  appendFileSync(process.env.CORPUS_COUNTS, `${JSON.stringify(named)}\n`);
  counts.fill(0);
}

process.on('exit', saveCounts);
module.exports = { saveCounts };
