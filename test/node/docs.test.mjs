import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'

const ROOT = join(import.meta.dirname, '../..')
const INDEX = 'docs/README.md'

const pages = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard', '*.md'], {
  cwd: ROOT,
})
  .toString()
  .split('\0')
  .filter((page) => page && existsSync(join(ROOT, page)))

const proseOf = (page) => readFileSync(join(ROOT, page), 'utf8').replace(/^ *```.*?^ *```/gms, '')

/** The anchors that GitHub gives to a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )

const relativeLinksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g)].map(([, href]) => {
    const [path, anchor] = href.split('#')
    return { page, href, anchor, target: path ? join(dirname(page), path) : page }
  })

const resolves = ({ target, anchor }) =>
  existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))

describe('the manual', () => {
  it('links only to files and headings that exist', () => {
    const links = pages.flatMap(relativeLinksOf)
    expect(links.length).toBeGreaterThan(0)
    expect(links.filter((link) => !resolves(link)).map(({ page, href }) => `${page}: ${href}`)).toEqual([])
  })

  it('lists every page in its index', () => {
    const listed = [INDEX, ...relativeLinksOf(INDEX).map(({ target }) => target)]
    expect(pages.filter((page) => page.startsWith('docs/') && !listed.includes(page))).toEqual([])
  })
})
