import os from 'node:os';
import { benchBugs } from './bugs.ts';
import { benchBuild, benchGrowth } from './build.ts';
import { benchAllocation, benchCalls } from './calls.ts';
import { benchMethodSize } from './method-size.ts';
import { benchRegister } from './register.ts';
import { benchSize } from './size.ts';
import { benchVite } from './vite.ts';
import { benchWitness } from './witness.ts';
import { benchUnchanged } from './unchanged.ts';

const parts = {
  calls: benchCalls,
  unchanged: benchUnchanged,
  allocation: benchAllocation,
  build: benchBuild,
  growth: benchGrowth,
  vite: benchVite,
  register: benchRegister,
  size: benchSize,
  methods: benchMethodSize,
  witness: benchWitness,
  // Last, as it changes how modules are loaded.
  bugs: benchBugs,
};
const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(parts, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${os.availableParallelism()} × ${os.cpus()[0]?.model}\n`);
for (const [name, run] of Object.entries(parts)) if (!asked.length || asked.includes(name)) await run();
