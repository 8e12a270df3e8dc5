import { type Command, parse } from '../command.ts'
import { writeLocalSecrets } from '../dev-vars.ts'
import { requireProject } from '../project.ts'

export const setup: Command = {
  usage: 'setup',
  summary: 'Write the local secrets that are missing to .dev.vars',
  help: '"npm install" and "webstore start" do this for you. A new file also turns the demo catalog on.',
  async run(args) {
    parse(args, [], {})
    writeLocalSecrets(requireProject())
  },
}
