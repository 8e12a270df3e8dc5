import { temporaryDirectory } from './built-worker.mjs'

/** Vitest kills its workers before they can clean up, so their temporary directories go inside one of this process. */
export default function withScratch() {
  process.env.TEST_SCRATCH = temporaryDirectory()
}
