import { priceOf } from '../../../lib/price';

export function GET(request: Request): Response {
  const tickets = Number(new URL(request.url).searchParams.get('tickets'));
  return Response.json({ price: priceOf(tickets) });
}
