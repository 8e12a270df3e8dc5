// Records how it was called, and answers `secret list` and `deploy` as the test asks through STAND_IN.
const { appendFileSync, readFileSync } = require('node:fs')

const args = process.argv.slice(2)
const { secrets, listError, deployCode = 0 } = JSON.parse(process.env.STAND_IN)
const file = args.includes('--secrets-file') ? args[args.indexOf('--secrets-file') + 1] : undefined
appendFileSync('calls.ndjson', `${JSON.stringify({ args, file, secrets: file && readFileSync(file, 'utf8') })}\n`)

if (args[0] === 'deploy') {
  process.exitCode = deployCode
} else if (listError) {
  console.error(listError)
  process.exitCode = 1
} else {
  const list = secrets.map((name) => ({ name, type: 'secret_text' }))
  console.log(JSON.stringify(list, null, 2))
}
