/** The words of one kind of export: who acts, on what, and what sorts of those there are. */
export interface Trade {
  readonly unit: string;
  readonly headings: readonly [actor: string, item: string, sort: string, amount: string, time: string];
  readonly actorPrefix: string;
  readonly sorts: readonly string[];
  /** The range of the share of an actor's rows that go back to something it had before. */
  readonly habit: readonly [number, number];
}

const words = (text: string): string[] => text.split(' ');

export const TRADES = {
  shop: {
    unit: 'order',
    headings: ['customer', 'product', 'category', 'amount', 'date'],
    actorPrefix: 'C',
    sorts: words(
      'tea bakery dairy fruit pantry baby pets garden tools paint lighting bedding toys books music camping cycling fishing office sewing',
    ),
    habit: [0, 0.2],
  },
  logins: {
    unit: 'login',
    headings: ['user', 'host', 'service', 'duration', 'timestamp'],
    actorPrefix: 'u',
    sorts: words(
      'mail wiki build test deploy db cache crm ledger payroll vpn print files design render metrics search chat backup vault',
    ),
    habit: [0.3, 0.7],
  },
  payments: {
    unit: 'payment',
    headings: ['account_id', 'merchant_id', 'sector', 'amount', 'paid_at'],
    actorPrefix: 'A',
    sorts: words(
      'grocer fuel cafe rail air hotel pharmacy cinema gym phone power school taxi florist jeweller casino charity repair parking laundry',
    ),
    habit: [0.1, 0.5],
  },
} as const satisfies Record<string, Trade>;

export type TradeName = keyof typeof TRADES;
