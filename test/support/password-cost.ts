// Stands in for src/integrations/password-cost.ts in the HTTP tests, which hash hundreds of passwords.
// The suites that run the built shop pay the real cost, and test/node/passwords.test.mjs checks it.
export const PASSWORD_COST = { N: 2 ** 8, r: 8, p: 1 }
