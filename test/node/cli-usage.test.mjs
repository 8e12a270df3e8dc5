import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { describe, expect, it } from 'vitest'
import { ROOT, temporaryDirectory } from '../support/built-worker.mjs'
import { newProject, webstore, writeFiles } from '../support/commands.mjs'

const read = (...path) => readFileSync(join(...path), 'utf8')

describe('the command line', () => {
  it('explains every command that it lists', async () => {
    const names = [...(await webstore(['--help'])).stdout.matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name)
    expect(names).toEqual([
      'init',
      'setup',
      'start',
      'serve',
      'import',
      'export',
      'backup',
      'restore',
      'recover',
      'deploy',
    ])
    for (const name of names) {
      const help = await webstore([name, '--help'])
      expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining(`Usage: webstore ${name}`) })
    }
  })

  it.each([
    [['constructor'], 'There is no command "constructor"'],
    [['recover', '--yes'], 'Give either TIME or --bookmark'],
    [['recover', '2026-03-01T14:30:00Z'], 'then add --yes'],
    [['init', 'shop', '--location', 'paris'], '--location must be one of'],
    [['import'], 'FILE is missing'],
    [['restore', 'a', 'b'], '"b" is one argument too many'],
    [['backup', '--uri', 'x'], "Unknown option '--uri'"],
    [['backup', '--url', 'shop.example.com'], 'is not an address'],
    [['import', 'a.csv', '--column', 'Cost=money'], 'HEADER=FIELD'],
    [['export', 'prices'], 'products, orders, customers'],
  ])('exits with 2 for %j', async (args, message) => {
    expect(await webstore(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) })
  })

  it.each([
    [['import', 'nothing.csv'], 'nothing.csv does not exist'],
    [['restore', '.'], 'is not a file'],
    [['backup', 'nowhere/shop.ndjson'], 'nowhere does not exist'],
    [['start'], 'There is no wrangler.toml here'],
  ])('exits with 1 for %j', async (args, message) => {
    expect(await webstore(args)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) })
  })
})

describe('setup', () => {
  it('writes private secrets of its own for each project, with the demo on', async () => {
    const projects = [newProject(), newProject()]
    for (const cwd of projects) await webstore(['setup'], { cwd })
    const [first, second] = projects.map((project) => parseEnv(read(project, '.dev.vars')))
    expect(first).toMatchObject({ DEMO: 'true', COOKIE_SECRET: expect.stringMatching(/^.{32,}$/) })
    expect(first.ADMIN_API_KEY).not.toBe(second.ADMIN_API_KEY)
    expect(statSync(join(projects[0], '.dev.vars')).mode & 0o077).toBe(0)
  })

  it('adds only what an existing file lacks', async () => {
    const cwd = newProject({ '.dev.vars': 'COOKIE_SECRET=\nADMIN_API_KEY="mine"' })
    await webstore(['setup'], { cwd })
    const expected = { ADMIN_API_KEY: 'mine', COOKIE_SECRET: expect.stringMatching(/^.{32,}$/) }
    expect({ ...parseEnv(read(cwd, '.dev.vars')) }).toEqual(expected)
  })
})

describe('init', () => {
  it("gives a project the package's bindings, under a name that Cloudflare accepts", async () => {
    const cwd = temporaryDirectory()
    await webstore(['init', 'Café Nord', '--from', './store.tgz'], { cwd })
    const project = join(cwd, 'Café Nord')
    expect(read(project, 'wrangler.toml')).toBe(
      read(ROOT, 'wrangler.toml')
        .replace('edge-webstore', 'cafe-nord')
        .replace('scripts/', 'node_modules/edge-webstore/scripts/'),
    )
    expect(JSON.parse(read(project, 'package.json')).dependencies['edge-webstore']).toBe(`file:${cwd}/store.tgz`)
    expect(read(project, '.gitignore')).toContain('.dev.vars')
  })

  it("puts a project's data and uploads where it is told to", async () => {
    const cwd = temporaryDirectory()
    await webstore(['init', 'shop', '--from', './store.tgz', '--location', 'weur', '--jurisdiction', 'eu'], { cwd })
    const config = read(join(cwd, 'shop'), 'wrangler.toml')
    expect(config).toContain('binding = "FILES"\njurisdiction = "eu"\n')
    expect(config).toContain('[vars]\nSHOP_LOCATION = "weur"\nSHOP_JURISDICTION = "eu"\n')
  })

  it('leaves a folder that is in use alone', async () => {
    const cwd = writeFiles(temporaryDirectory(), { 'notes.txt': 'mine' })
    expect(await webstore(['init', '.'], { cwd })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('not empty'),
    })
    expect(existsSync(join(cwd, 'package.json'))).toBe(false)
  })
})
