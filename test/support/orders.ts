import Papa from 'papaparse';

export const csvOf = (rows) => `${Papa.unparse(rows, { newline: '\n' })}\n`;

/** Orders in which nothing is odd: all is drawn evenly. */
export function plainOrders({ customers = 60, products = 25, days = 300 } = {}) {
  let state = 1;
  const below = (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % count;
  };
  return Array.from({ length: 1200 }, () => ({
    customer: `c${below(customers)}`,
    product: `p${below(products)}`,
    shop: `s${below(4)}`,
    date: new Date(Date.UTC(2024, 0, 1) + 1000 * below(days * 86_400)).toISOString(),
  }));
}

/** The same, and one customer with thirty times the usual number. */
export function ordersWithHeavyBuyer(customer) {
  const rows = plainOrders();
  return [...rows, ...rows.slice(0, 600).map((row) => ({ ...row, customer }))];
}
