import { expect, test } from 'vitest';
import { installedProject } from '../hosts/support/tarball.js';

const APP = `import { contract } from 'contract.macro';
import { DataSource, EntitySchema } from 'typeorm';

class Product {
  id!: number;
  stock: number;
  static {
    contract.class(this, { doubleCheck: (self) => self.stock >= 0 });
  }
  constructor(stock: number) {
    contract({ doubleCheck: false });
    this.stock = stock;
  }
  sell(count: number) {
    this.stock -= count;
  }
}

const columns = { id: { type: Number, primary: true, generated: true }, stock: { type: Number } };
const entities = [new EntitySchema<Product>({ name: 'Product', target: Product, columns })];
const database = await new DataSource({ type: 'sqljs', synchronize: true, entities }).initialize();
const products = database.getRepository(Product);
await products.save(new Product(3));
const [loaded] = await products.find();
loaded.sell(1);
console.log(loaded);
loaded.sell(5);
`;

test('an entity that TypeORM fills in after new is checked from its first public call', async () => {
  const project = await installedProject({ 'app.ts': APP }, ['typeorm@1.1.4', 'sql.js@1.17.0']);
  const { stdout, output } = await project.attempt('node', ['--import', 'contract.macro/register', 'app.ts']);
  expect(stdout).toBe('Product { id: 1, stock: 2 }\n');
  expect(output).toMatch(/doubleCheck of Product\.sell failed on exit[^]*contract: app\.ts:8:/);
});
