import { Controller, Param, ParseIntPipe, Post } from '@nestjs/common';
import { StockService } from './stock.service.js';

@Controller('stock')
export class StockController {
  constructor(private readonly stock: StockService) {}

  @Post('take/:count')
  take(@Param('count', ParseIntPipe) count: number): number {
    // The bug: a client may ask for more than there is, and that should be answered with a 409.
    return this.stock.take(count);
  }
}
