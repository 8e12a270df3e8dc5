import { cpus, totalmem } from 'node:os'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { cached } from './cached.mjs'
import { edge } from './edge.mjs'
import { memory, startUp } from './footprint.mjs'
import { lighthouse } from './lighthouse.mjs'
import { runtimes } from './runtimes.mjs'
import { scale } from './scale.mjs'
import { throughput } from './throughput.mjs'

const PARTS = { edge, lighthouse, throughput, cached, runtimes, scale, startup: startUp, memory }

const USAGE = `npm run bench -- [options]

  --only PARTS      Some of ${Object.keys(PARTS).join(',')}
  --peers           Also install and measure Vendure, on SQLite and, if it is installed, PostgreSQL
  --against COMMIT  Also build that commit, and measure it side by side in edge and throughput
  --seconds N       The length of a run (2)
  --runs N          Runs that count, after one to warm up (5)
  --sizes N,N       Products in the large shops (50000). Each gets as many orders, up to 100,000
  --keep FOLDER     Keep the large shops there, and use them again`

const { values } = parseArgs({
  options: {
    help: { type: 'boolean' },
    only: { type: 'string', default: Object.keys(PARTS).join(',') },
    peers: { type: 'boolean' },
    against: { type: 'string' },
    seconds: { type: 'string', default: '2' },
    runs: { type: 'string', default: '5' },
    sizes: { type: 'string', default: '50000' },
    keep: { type: 'string' },
  },
})
const parts = values.only.split(',')
const [seconds, runs, ...sizes] = [values.seconds, values.runs, ...values.sizes.split(',')].map(Number)

if (
  values.help ||
  !parts.every((part) => Object.hasOwn(PARTS, part)) ||
  ![seconds, runs, ...sizes].every((number) => number > 0)
) {
  console.log(USAGE)
  process.exit(values.help ? 0 : 2)
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
)
const settings = { ...values, seconds, runs, sizes, keep: values.keep && resolve(values.keep) }
for (const part of parts) await PARTS[part](settings)
