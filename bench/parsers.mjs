// Shows that ten times the input takes each parser about ten times the time. Fails if one takes far more.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { figure, printTable, progress } from './report.mjs'

// The larger is the most that a request may hold.
const SIZES = [100_000, 1_000_000]
const RUNS = 3
const LEAST_MS_A_RUN = 15
// Quadratic time would give 100.
const HIGHEST_RATIO = 30
// Below this, the time is mostly that of getting fresh memory, which the smaller input does not need.
const NEGLIGIBLE_MS = 50

async function loadCases() {
  const folder = mkdtempSync(join(tmpdir(), 'webstore-parsers-'))
  const outfile = join(folder, 'cases.mjs')
  try {
    const entryPoints = [join(import.meta.dirname, 'parser-cases.mjs')]
    await build({ entryPoints, outfile, bundle: true, format: 'esm', platform: 'browser', external: ['node:*'] })
    return await import(pathToFileURL(outfile))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const { PARSERS, isRefusal } = await loadCases()

/** This thread's own time, which other programs on the machine do not add to. */
function cpuMs() {
  const { user, system } = process.threadCpuUsage()
  return (user + system) / 1000
}

async function msFor(read, input) {
  const start = cpuMs()
  let calls = 0
  for (; cpuMs() - start < LEAST_MS_A_RUN; calls++) {
    try {
      await read(input)
    } catch (error) {
      if (!isRefusal(error)) throw error
    }
  }
  return (cpuMs() - start) / calls
}

async function measure(read, shape, make) {
  const inputs = SIZES.map(make)
  const best = [Infinity, Infinity]
  for (let run = 0; run < RUNS; run++) {
    for (const [at, input] of inputs.entries()) best[at] = Math.min(best[at], await msFor(read, input))
  }
  const [small, large] = best
  progress(`${shape}: ${figure(small, 2)} and ${figure(large, 2)} ms`)
  return { shape, large, ratio: large / small }
}

const rows = []
for (const [name, { read, ordinary, hostile }] of Object.entries(PARSERS)) {
  const usual = await measure(read, name, ordinary)
  const others = []
  for (const [shape, make] of Object.entries(hostile)) others.push(await measure(read, shape, make))
  const steepest = others.reduce((worst, one) => (one.ratio > worst.ratio ? one : worst))
  const slowest = Math.max(...others.map(({ large }) => large))
  const figures = [usual.large, usual.ratio, slowest, steepest.ratio].map((value) => figure(value, 1))
  rows.push([name, ...figures, steepest.shape])
  if ([usual, ...others].some(({ ratio, large }) => ratio > HIGHEST_RATIO && large > NEGLIGIBLE_MS))
    process.exitCode = 1
}
printTable(
  `CPU time for ${figure(SIZES[1])} characters, and as a multiple of that for ${figure(SIZES[0])}`,
  ['Parser', 'Ordinary, ms', '×', 'Slowest hostile, ms', 'Steepest hostile, ×', 'Its shape'],
  rows,
)
