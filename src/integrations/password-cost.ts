/** One of OWASP's equivalent scrypt settings. It needs 32 MiB, where the first choice would take the isolate's 128. */
export const PASSWORD_COST = { N: 2 ** 15, r: 8, p: 3 }
