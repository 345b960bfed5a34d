// Metro with React Native's own preset and transformer. The bundle runs in Node, as there is no device here.
import { expect, test } from 'vitest';
import * as app from '../hosts/support/app.js';
import { documented, nodeVersion } from '../hosts/support/project.js';
import { installedProject } from '../hosts/support/tarball.js';

const TOOLS = [
  'metro@0.88.2',
  '@react-native/metro-babel-transformer@0.89.1',
  '@babel/runtime@7',
  '@babel/plugin-transform-class-static-block@7',
];

const files = {
  'package.json': '{}',
  ...documented('React Native'),
  'src/half.ts': app.typedApp['src/half.ts'],
  'src/main.ts': `import { contract } from 'contract.macro';
import { half } from './half';
class Tank {
  static { contract.class(this, { doubleCheck: (self) => self.level >= 0 }); }
  level = 1;
  drain(litres: number) { this.level -= litres; return this.level; }
}
for (const action of [() => half(8), () => half(3), () => new Tank().drain(1), () => new Tank().drain(2)]) {
  try { console.log('half', action()); } catch (error) { console.log(error.message); }
}`,
  'metro.config.js': `module.exports = {
    transformer: { babelTransformerPath: require.resolve('@react-native/metro-babel-transformer') },
    resolver: { useWatchman: false },
    cacheStores: [],
    maxWorkers: 1,
    reporter: { update() {} },
  };`,
  'bundle.js': `const metro = require('metro');
    const dev = process.argv[2] === 'development';
    metro.loadConfig().then((config) =>
      metro.runBuild(config, { entry: 'src/main.ts', out: 'out.js', platform: 'android', dev, minify: !dev }));`,
};

test('Metro keeps the checks in a development bundle, and leaves no trace in a release', async () => {
  const [project, node] = await Promise.all([installedProject(files, TOOLS), nodeVersion('24')]);

  await project.run(node, ['bundle.js', 'development']);
  const development = await project.run(node, ['out.js']);
  app.expectChecked(app.untyped(development));
  expect(development).toContain('half 0\n');
  expect(development).toContain('contract: src/main.ts:4:58');

  await project.run(node, ['bundle.js', 'production']);
  expect(await project.run(node, ['out.js'])).toBe('half 4\nhalf 1.5\nhalf 0\nhalf -1');
  app.expectNoTrace(project.read('out.js'));
});
