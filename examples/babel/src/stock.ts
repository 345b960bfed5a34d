import { contract, old } from 'contract.macro';

export class Stock {
  #onHand: number;
  #reserved = 0;

  static {
    contract.class(this, { doubleCheck: (self) => self.#reserved >= 0 && self.#reserved <= self.#onHand });
  }

  constructor(onHand: number) {
    this.#onHand = onHand;
  }

  get available(): number {
    return this.#onHand - this.#reserved;
  }

  reserve(quantity: number): void {
    contract({
      pre: [() => Number.isInteger(quantity) && quantity > 0, () => quantity <= this.available],
      post: () => this.available === old(this.available) - quantity,
    });
    this.#reserved += quantity;
  }
}
