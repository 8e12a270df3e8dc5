import { ImportObject as RealImportObject, ShopObject as RealShopObject } from '../../src/index'

export * from '../../src/index'
export { default } from '../../src/index'

/** Tests and Durable Objects share an isolate, so each test can give its shop variables of its own. */
export const envByShop = new Map()

export const finishedShops = []

export class ShopObject extends RealShopObject {
  constructor(state, env) {
    super(state, envByShop.get(state.id.name) ?? env)
  }

  async alarm() {
    if (!finishedShops.includes(this.ctx.id.name)) await super.alarm()
  }
}

export class ImportObject extends RealImportObject {
  constructor(state, env) {
    super(state, envByShop.get(state.id.name) ?? env)
  }

  async alarm() {
    if (!finishedShops.includes(this.ctx.id.name)) await super.alarm()
  }
}
