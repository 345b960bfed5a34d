import { Injectable } from '@nestjs/common';
import { assert, contract, old } from 'contract.macro';
import { Shelf } from './shelf.js';

@Injectable()
export class StockService {
  static {
    contract.class(this, { doubleCheck: (self) => self.shelf.items >= 0 });
  }

  constructor(private readonly shelf: Shelf) {}

  /** Gives the number of items that are left. */
  take(count: number): number {
    contract({
      pre: () => assert(count <= this.shelf.items, 'enough in stock'),
      post: (left: number) => left === old(this.shelf.items) - count,
    });
    this.shelf.items -= count;
    return this.shelf.items;
  }
}
