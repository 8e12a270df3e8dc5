import { cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { memory, startUp } from './footprint.mjs'
import { scale } from './scale.mjs'
import { throughput } from './throughput.mjs'

const PARTS = { throughput, scale, startup: startUp, memory }

const USAGE = `npm run bench -- [options]

  --peers        Also install and measure Vendure, on SQLite and, if it is installed, PostgreSQL
  --only PARTS   Some of ${Object.keys(PARTS).join(',')}
  --seconds N    The length of a run (5, as long as the cache keeps an answer)
  --runs N       Runs that count, after one to warm up (3)
  --size N       Products and orders in the large shop (100000)`

const { values } = parseArgs({
  options: {
    help: { type: 'boolean' },
    peers: { type: 'boolean' },
    only: { type: 'string', default: Object.keys(PARTS).join(',') },
    seconds: { type: 'string', default: '5' },
    runs: { type: 'string', default: '3' },
    size: { type: 'string', default: '100000' },
  },
})
const parts = values.only.split(',')
const numbers = { seconds: Number(values.seconds), runs: Number(values.runs), size: Number(values.size) }

if (
  values.help ||
  !parts.every((part) => Object.hasOwn(PARTS, part)) ||
  !Object.values(numbers).every((number) => number > 0)
) {
  console.log(USAGE)
  process.exit(values.help ? 0 : 2)
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
)
for (const part of parts) await PARTS[part]({ ...numbers, peers: values.peers })
