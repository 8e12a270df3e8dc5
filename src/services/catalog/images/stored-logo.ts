import { type Read, selectTemplate } from '../../../db/read'
import { logo } from '../../../db/schema/storefront'
import { orm } from '../../../db/statement'
import type { Logo } from './schemas'

const logoRows = selectTemplate(() => orm.select({ url: logo.url, width: logo.width, height: logo.height }).from(logo))

export function storedLogo(): Read<Logo | null> {
  return logoRows().map(([row]) => row ?? null)
}
