import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']

function findChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)))
  const path = (CHROMIUM_PATH ? [CHROMIUM_PATH] : onPath).find(existsSync)
  if (path) return path
  throw new Error(
    CHROMIUM_PATH
      ? `CHROMIUM_PATH is ${CHROMIUM_PATH}, which does not exist.`
      : `None of ${NAMES.join(', ')} is on PATH. Install Chromium, or set CHROMIUM_PATH.`,
  )
}

/** No name resolves, and what is not for loopback goes nowhere, so neither a page nor the browser can call out. */
export function launchChromium(flags = []) {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--no-proxy-server',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-domain-reliability',
      '--disable-sync',
      '--no-pings',
      ...flags,
    ],
  })
}
