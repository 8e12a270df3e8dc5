// These addresses are only ever parsed. Nothing is sent to them.
import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { publicAddressProblem } from '../../../src/domain/core/public-address'

const list = (text) => text.trim().split(/\s+/)

const LOOPBACK = list(
  'localhost LOCALHOST. shop.localhost 127.0.0.1 127.1 2130706433 0x7f.1 0177.0.0.1 ①②⑦.0.0.1 [::1]',
)
const PRIVATE = list(`
  0.0.0.0 10.0.0.1 100.64.0.1 169.254.0.1 172.16.0.1 172.31.255.255 192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255
  [::] [fe80::1] [fd00::1] [ff02::1] [::ffff:10.0.0.1] [::ffff:127.0.0.1] [64:ff9b::a00:1] [2002:a00:1::] [2001::1]
  [2001:db8::1] intranet printer.local db.internal db.internal. db.internal.. router.home.arpa`)
const PUBLIC = list(`example.com example.com. example.com:8443 bücher.example.com 127.example.com localhost.example.com
  172.15.255.255 172.32.0.0 100.128.0.0 [2606:4700::1]`)

it.each(PUBLIC)('accepts https://%s', (host) => {
  expect(publicAddressProblem(`https://${host}/hooks?a=1`)).toBeUndefined()
})

it.each(PRIVATE)('refuses %s even where loopback is allowed', (host) => {
  expect(publicAddressProblem(`https://${host}/`, { allowLoopback: true })).toContain('public internet')
})

it.each(LOOPBACK)('refuses %s unless loopback is allowed', (host) => {
  expect(publicAddressProblem(`https://${host}/`)).toContain('public internet')
  expect(publicAddressProblem(`http://${host}:9000/`, { allowLoopback: true })).toBeUndefined()
})

it.each([
  ['http://example.com', 'https://'],
  ['ftp://localhost/', 'https://'],
  ['file:///hooks', 'https://'],
  ['https://ann:secret@example.com', 'user name'],
  ['example.com/hooks', 'full address'],
  ['', 'full address'],
])('says what is wrong with "%s"', (address, cause) => {
  expect(publicAddressProblem(address, { allowLoopback: true })).toContain(cause)
})

it('refuses every address in 10.0.0.0/8, in any notation', async () => {
  const spellings = fc
    .integer({ min: 0x0a000000, max: 0x0affffff })
    .chain((ip) => fc.constantFrom(`${ip}`, `0x${ip.toString(16)}`, `0${ip.toString(8)}`, `10.${ip & 0xffffff}`))
  await fc.assert(
    fc.property(spellings, (host) => publicAddressProblem(`https://${host}/`)?.includes('public internet') === true),
    { seed: 1 },
  )
})
