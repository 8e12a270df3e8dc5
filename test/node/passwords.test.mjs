import { expect, it } from 'vitest'
import { hashPassword, verifyPassword } from '../../src/integrations/passwords'

it('hashes at the documented cost, and accepts only the same password', async () => {
  const hash = await hashPassword('correct horse battery')
  expect(hash).toMatch(/^scrypt\$32768\$8\$3\$\w{32}\$[0-9a-f]{64}$/)
  expect(await verifyPassword('correct horse battery', hash)).toBe(true)
  expect(await verifyPassword('correct horse batterz', hash)).toBe(false)
  expect(await verifyPassword('correct horse battery', null)).toBe(false)
})

it('lets other work go on meanwhile', async () => {
  const hashing = hashPassword('correct horse battery').then(() => 'the hash')
  const other = new Promise((resolve) => setImmediate(resolve, 'other work'))
  expect(await Promise.race([hashing, other])).toBe('other work')
})
