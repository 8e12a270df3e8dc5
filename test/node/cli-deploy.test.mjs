import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { describe, expect, it } from 'vitest'
import { ROOT } from '../support/built-worker.mjs'
import { newProject, webstore } from '../support/commands.mjs'

const BOTH = ['COOKIE_SECRET', 'ADMIN_API_KEY']

async function deploy(behavior, args = [], files = {}) {
  const cwd = newProject({
    'node_modules/wrangler/bin/wrangler.js': readFileSync(join(ROOT, 'test/support/stand-ins/wrangler.cjs')),
    '.dev.vars': 'DEMO=true\nADMIN_API_KEY=local\n',
    'calls.ndjson': '',
    ...files,
  })
  const result = await webstore(['deploy', ...args], { cwd, env: { STAND_IN: JSON.stringify(behavior) } })
  const lines = readFileSync(join(cwd, 'calls.ndjson'), 'utf8').split('\n').filter(Boolean)
  const calls = lines.map((line) => JSON.parse(line))
  return { ...result, calls, upload: calls.find((call) => call.args[0] === 'deploy') }
}

describe('deploy, against a stand-in for wrangler', () => {
  it('gives a new Worker new secrets, shows the key and turns the demo off', async () => {
    const { code, stdout, upload } = await deploy({ listError: '✘ [ERROR] Worker "edge-webstore" not found.' })
    const secrets = JSON.parse(upload.secrets)
    expect(code).toBe(0)
    expect(secrets).toEqual(Object.fromEntries(BOTH.map((name) => [name, expect.stringMatching(/^\w{64}$/)])))
    expect(stdout).toContain(secrets.ADMIN_API_KEY)
    expect(stdout).not.toContain(secrets.COOKIE_SECRET)
    expect(upload.args.slice(-2)).toEqual(['--var', 'DEMO:false'])
    expect(existsSync(upload.file)).toBe(false)
  })

  it.each([
    [[], BOTH],
    [['ADMIN_API_KEY'], ['COOKIE_SECRET']],
    [BOTH, []],
  ])('with the secrets %j, sets %j', async (secrets, expected) => {
    expect(Object.keys(JSON.parse((await deploy({ secrets })).upload.secrets))).toEqual(expected)
  })

  it('deploys nothing when it cannot tell which secrets exist', async () => {
    const { code, stderr, upload } = await deploy({ listError: 'Authentication error' })
    expect({ code, upload }).toEqual({ code: 1, upload: undefined })
    expect(stderr).toMatch(/Authentication error.*wrangler login/s)
  })

  it('asks about the Worker that it deploys', async () => {
    const { calls } = await deploy({ secrets: BOTH }, ['-e', 'staging', '--name=second', '--minify'])
    expect(calls[0].args).toEqual(['secret', 'list', '--format=json', '--name=second', '--env=staging'])
    expect(calls[1].args.slice(0, 5)).toEqual(['deploy', '-e', 'staging', '--name=second', '--minify'])
  })

  it.each([
    ['{"ADMIN_API_KEY":"mine"}', JSON.parse],
    ['ADMIN_API_KEY=mine', parseEnv],
  ])("adds to the user's secrets file %s", async (content, parse) => {
    const { stdout, upload } = await deploy({ secrets: [] }, ['--secrets-file', 'live'], { live: content })
    expect({ ...parse(upload.secrets) }).toEqual({ ADMIN_API_KEY: 'mine', COOKIE_SECRET: expect.any(String) })
    expect(stdout).not.toContain('mine')
  })

  it.each([
    [{ secrets: BOTH }, ['--var', 'LOG_LEVEL:warn', 'DEMO:true'], 2],
    [{ secrets: BOTH }, ['--secrets-file', '.dev.vars'], 2],
    [{ secrets: [...BOTH, 'DEMO'] }, [], 1],
  ])('refuses the demo, given %j and %j', async (behavior, args, code) => {
    expect(await deploy(behavior, args)).toMatchObject({
      code,
      upload: undefined,
      stderr: expect.stringContaining('DEMO'),
    })
  })

  it("passes on wrangler's failure, and still shows a key that may have been set", async () => {
    const { code, stdout, upload } = await deploy({ secrets: [], deployCode: 3 })
    expect(code).toBe(3)
    expect(stdout).toContain(JSON.parse(upload.secrets).ADMIN_API_KEY)
  })

  it('asks Cloudflare nothing in a dry run', async () => {
    expect((await deploy({}, ['--dry-run'])).calls.map(({ args }) => args[0])).toEqual(['deploy'])
  })

  it('updates the objects of a project from release 0.1.0 at once, and names the settings that it lacks', async () => {
    const AT_ONCE = '--durable-objects-code-update-mode=immediate'
    const current = readFileSync(join(ROOT, 'wrangler.toml'), 'utf8')
    const files = { 'wrangler.toml': current.replace(/^(?:code_update|redact|invocation)/gm, '# $&') }
    const older = await deploy({ secrets: BOTH }, [], files)
    expect(older.upload.args).toContain(AT_ONCE)
    expect(older.stderr).toMatch(/redact_query_string.*invocation_logs/s)
    const chosen = await deploy({ secrets: BOTH }, ['--durable-objects-code-update-mode', 'deferred', '9s'], files)
    expect(chosen.upload.args).not.toContain(AT_ONCE)
    expect((await deploy({ secrets: BOTH })).stderr).not.toContain('Warning')
  })

  it('names a binding that the project lacks', async () => {
    const older = readFileSync(join(ROOT, 'wrangler.toml'), 'utf8').replace('"FILES"', '"OTHER"')
    expect((await deploy({ secrets: BOTH }, [], { 'wrangler.toml': older })).stderr).toContain('does not bind FILES.')
  })
})

it('builds with the real wrangler in a dry run', async () => {
  const { code, stdout, stderr } = await webstore(['deploy', '--dry-run'], { cwd: ROOT })
  expect(code).toBe(0)
  expect(stderr).not.toContain('Unexpected fields')
  expect(stdout).toMatch(/env\.SHOP.*env\.DEMO.*--dry-run/s)
})
