import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { temporaryDirectory } from './built-worker.mjs'

/** A self-signed certificate for names such as `DNS:shop.localhost`. */
export function makeCertificate(names, folder = temporaryDirectory()) {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test'
  const extensions = `-addext basicConstraints=CA:FALSE -addext subjectAltName=${names}`
  execFileSync('openssl', `${request} ${extensions} -keyout privkey.pem -out fullchain.pem`.split(' '), {
    cwd: folder,
    stdio: 'pipe',
  })
  const file = join(folder, 'fullchain.pem')
  return { file, cert: readFileSync(file), key: readFileSync(join(folder, 'privkey.pem')) }
}
