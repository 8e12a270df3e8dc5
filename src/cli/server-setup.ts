import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { parseEnv } from 'node:util'
import { parse as parseToml } from 'smol-toml'
import { Failure } from './command.ts'
import { localVariables, type Variables, writeLocalSecrets } from './dev-vars.ts'
import type { Project } from './project.ts'

type WranglerConfig = { main?: string; build?: { command?: string }; vars?: Variables }

function readWranglerConfig({ configFile }: Project): WranglerConfig {
  const text = readFileSync(configFile, 'utf8')
  try {
    return configFile.endsWith('.toml') ? parseToml(text) : JSON.parse(text.replace(/^\s*\/\/.*/gm, ''))
  } catch (error) {
    throw new Failure(`${configFile} cannot be read: ${(error as Error).message}`)
  }
}

/** The file that calls `createStore`: what the project's build starts from, or else its `main`. */
export function entryOf(project: Project): string {
  const { main, build } = readWranglerConfig(project)
  const entry = /build-worker\.mjs\s+(\S+)/.exec(build?.command ?? '')?.[1] ?? main
  if (!entry) throw new Failure(`${project.configFile} names no "main" file.`)
  return resolve(project.root, entry)
}

/**
 * Later sources win. `.dev.vars` is for development and turns on the demo, so it gives only the two secrets, and only
 * where nothing else does.
 */
export function serverVariables(project: Project, envFiles: string[], given: Variables): Variables {
  const fromFiles = envFiles.map((file) => parseEnv(readFileSync(file, 'utf8')))
  const variables: Variables = Object.assign({}, readWranglerConfig(project).vars, process.env, ...fromFiles, given)
  if (variables.COOKIE_SECRET && variables.ADMIN_API_KEY) return variables
  writeLocalSecrets(project)
  const { COOKIE_SECRET, ADMIN_API_KEY } = localVariables(project)
  return {
    ...variables,
    COOKIE_SECRET: variables.COOKIE_SECRET || COOKIE_SECRET,
    ADMIN_API_KEY: variables.ADMIN_API_KEY || ADMIN_API_KEY,
  }
}
