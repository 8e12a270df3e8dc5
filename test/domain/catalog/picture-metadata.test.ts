import { expect, it } from 'vitest'
import { stripMetadata } from '../../../src/domain/catalog/picture-metadata/strip-metadata'
import { asText, FORMATS, LOCATION, locatedPicture } from '../../support/located-pictures'
import { seededRandom } from '../../support/random-json'

const bytesOf = (text) => new Uint8Array(Buffer.from(text, 'latin1'))
const stripped = (text, format) => asText(stripMetadata(bytesOf(text), format))

it.each(['jpg', 'png', 'webp'])('keeps the orientation in the EXIF of a %s', (format) => {
  const orientationSix = '\x01\x12\0\x03\0\0\0\x01\0\x06'
  expect(asText(stripMetadata(locatedPicture(format), format))).toContain(orientationSix)
})

it.each(FORMATS)('changes nothing in a %s that has been stripped', (format) => {
  const clean = stripMetadata(locatedPicture(format), format)
  expect(stripMetadata(clean, format)).toEqual(clean)
})

it.each(FORMATS)('drops a video that follows a %s', (format) => {
  expect(stripped(`${asText(locatedPicture(format))}\0\0\0\x10mpvdHOME1234`, format)).not.toMatch(LOCATION)
})

it("drops what stands between a JPEG's scans", () => {
  const whole = asText(locatedPicture('jpg'))
  const at = whole.lastIndexOf('\xff\xda')
  expect(stripped(`${whole.slice(0, at)}\xff\xed\0\x06HOME${whole.slice(at)}`, 'jpg')).toBe(stripped(whole, 'jpg'))
})

it("erases the location of an animated AVIF's track", () => {
  const animation = '\0\0\0\x1cmoov\0\0\0\x14trak\0\0\0\x0cudtaHOME'
  expect(stripped(asText(locatedPicture('avif')) + animation, 'avif').slice(-16)).toBe('trak\0\0\0\x0cfree\0\0\0\0')
})

it.each(FORMATS)('shows no location in a %s that is cut off anywhere', (format) => {
  const whole = locatedPicture(format)
  for (let length = 0; length < whole.length; length++) {
    expect(asText(stripMetadata(whole.subarray(0, length), format) ?? []), `${length} bytes`).not.toMatch(LOCATION)
  }
})

it.each(FORMATS)('neither fails on a damaged %s nor makes it grow', (format) => {
  const random = seededRandom(2026)
  const below = (limit) => Math.floor(random() * limit)
  for (let round = 0; round < 2000; round++) {
    const bytes = locatedPicture(format)
    for (let left = 1 + below(20); left > 0; left--) bytes[below(bytes.length)] = [0, 1, 255, below(256)][below(4)]
    expect(stripMetadata(bytes, format)?.length ?? 0).toBeLessThanOrEqual(bytes.length + 1)
  }
})
