import { buildWorker } from './built-worker.mjs'

/** Builds the Worker once for all the files of a run. */
export default async function withBundle() {
  process.env.TEST_BUNDLE = await buildWorker()
}
