import { Injectable } from '@nestjs/common';

/** Stands for a database. */
@Injectable()
export class Shelf {
  items = 5;
}
