import { version } from '../../../package.json'
import type { Failure } from '../../db/backend'
import { LATEST_MIGRATION, type Migration } from '../../db/migrate'
import type { Config } from '../../domain/core/config'

/** What the sender of a call runs. After a deployment, the Worker and its Durable Objects can differ for minutes. */
export type Deployment = { release: string; database: string }

export function deploymentOf({ libsql }: Config, ofProject: readonly Migration[] = []): Deployment {
  const release = [version, LATEST_MIGRATION, ...ofProject.map(({ tag }) => tag)].join(' ')
  return { release, database: libsql?.url ?? 'embedded' }
}

export function isSameDeployment(one: Deployment, other: Deployment): boolean {
  return one.release === other.release && one.database === other.database
}

/** The answer to a call that was not run, and so can be sent again. */
export const UPDATING: { failure: Failure } = {
  failure: { kind: 'updating', message: 'The Worker and its Durable Object are from different deployments.' },
}

/** An object that has refused every call for this long is the one that is out of date, and restarts. */
export const RESTART_AFTER_MS = 600

/** A caller waits long enough to see that restart. */
export const PAUSES_WHILE_UPDATING_MS = [150, 200, 300, 400, 400]

/** The object of release 0.1.0 would run any batch that it is sent, so later ones use methods that it lacks. */
export function isUnknownMethod(error: unknown): boolean {
  return error instanceof Error && error.message.includes('does not implement')
}
