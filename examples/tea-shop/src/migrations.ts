import type { Migration } from 'edge-webstore'

export const migrations: Migration[] = [
  {
    tag: '0001_points',
    statements: [
      `CREATE TABLE app_points (
        order_id TEXT PRIMARY KEY,
        customer_id TEXT NOT NULL REFERENCES customers (id) ON DELETE CASCADE,
        points INTEGER NOT NULL)`,
      'CREATE INDEX app_points_by_customer ON app_points (customer_id)',
    ],
  },
]
