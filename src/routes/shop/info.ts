import { version } from '../../../package.json'
import { allow } from '../../http/access'
import { group } from '../../http/context'
import { answerWithProblem } from '../../http/errors'
import { checkHealth } from '../../services/core/housekeeping/check-health'

// A Worker's clock reads zero until its first request, which is also when this module is loaded.
const startedAt = new Date().toISOString()

export const info = group()
  .get('/server', allow('public'), (c) =>
    c.json({ name: 'edge-webstore', version, runtime: navigator.userAgent, startedAt }),
  )
  .get('/health', allow('public'), (c) =>
    checkHealth(c.var.shop).then(
      (health) => c.json(health),
      (error: Error) => answerWithProblem(error, c),
    ),
  )
