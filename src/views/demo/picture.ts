import type { Color } from '../../services/transfer/demo/demo-catalog'
import { DRAWINGS } from './drawings'

const PALETTE: Record<Color, [paint: string, backdrop: string]> = {
  Clay: ['#c8643f', '#f5dfd0'],
  Forest: ['#35634f', '#d9e6d9'],
  Ochre: ['#dba032', '#f6e9c8'],
  Navy: ['#2f4570', '#d8e1ef'],
  Rose: ['#dd9c94', '#f7e2df'],
  Charcoal: ['#41454d', '#e6e2db'],
  Silver: ['#c4c8cf', '#e0e4ec'],
  Sage: ['#8fae9a', '#e4ebdf'],
}

/** What the drawings refer to by id. */
const PAINTS = `<defs>
<linearGradient id="shade"><stop stop-color="#fff" stop-opacity=".24"/><stop offset=".4" stop-color="#fff" stop-opacity="0"/>
<stop offset=".55" stop-opacity="0"/><stop offset="1" stop-opacity=".22"/></linearGradient>
<linearGradient id="sky" x2="0" y2="1"><stop stop-color="#5b7fd1"/><stop offset=".7" stop-color="#f7b08a"/></linearGradient>
<linearGradient id="glow" x2="0" y2="1"><stop stop-color="#fffbe6"/><stop offset="1" stop-color="#fffbe6" stop-opacity="0"/></linearGradient>
<radialGradient id="halo"><stop stop-color="#fffdf2"/><stop offset="1" stop-color="#fffdf2" stop-opacity="0"/></radialGradient>
<radialGradient id="floor"><stop offset=".4" stop-opacity=".22"/><stop offset="1" stop-opacity="0"/></radialGradient>
<pattern id="dots" width="8" height="8" patternUnits="userSpaceOnUse"><circle cx="4" cy="4" r="1.8" opacity=".45"/></pattern>
</defs>`

const has = <Table extends object>(table: Table, key: PropertyKey): key is keyof Table => Object.hasOwn(table, key)

/** The SVG for a name such as `mug-Clay.svg` or `mug-Clay-detail.svg`. A drawing is painted through `currentColor`. */
export function demoPicture(name: string): string | undefined {
  const [, drawing = '', color = '', isDetail] = /^([a-z]+)-(\w+)(-detail)?\.svg$/.exec(name) ?? []
  if (!has(DRAWINGS, drawing) || !has(PALETTE, color)) return undefined
  const [paint, backdrop] = PALETTE[color]
  const shapes = DRAWINGS[drawing].replace(/<\/?svg[^>]*>/g, '')
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${isDetail ? '70 90 200 200' : '0 0 400 400'}" width="1200" height="1200"
 color="${paint}" stroke-linecap="round" stroke-linejoin="round">${PAINTS}
<rect width="400" height="400" fill="${backdrop}"/><circle cx="200" cy="190" r="230" fill="url(#halo)" opacity=".55"/>${shapes}</svg>`
}
