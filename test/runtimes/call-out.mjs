// Run by each runtime. It makes the calls that it is given, and prints how each ended.
import { downloadPicture } from '../../src/integrations/download-picture'
import { postJson } from '../../src/integrations/post-json'
import { publicFetch } from '../../src/platform/server/public-fetch'
import { smtpSender } from '../../src/platform/server/smtp'

const EMAIL = { id: 'msg_1', senderName: 'Tea', to: 'ada@example.com', subject: 'Hi', text: 'Hi', attachments: [] }

async function call({ webhook, picture, smtp, addresses, loopback = false }) {
  const PUBLIC_FETCH = (allowing) => publicFetch(allowing, async () => addresses)
  if (smtp) return smtpSender(smtp, 'shop@example.com')(EMAIL).then(() => 'sent')
  if (picture) return downloadPicture(picture, { PUBLIC_FETCH })
  const request = { body: '{}', headers: {}, signal: AbortSignal.timeout(10_000) }
  return (await postJson(webhook, request, PUBLIC_FETCH({ loopback }))).text()
}

const calls = JSON.parse(process.argv[2])
console.log(JSON.stringify(await Promise.all(calls.map((each) => call(each).catch(({ message }) => message)))))
process.exit(0)
