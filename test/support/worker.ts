import { ImportObject as RealImportObject, ShopObject as RealShopObject } from '../../src/index'
import { checkedBackend, checkStatement, metered } from './production-limits'
import { envByShop, finishedShops, projectByShop } from './shop-registry'

export * from '../../src/index'
export { default } from '../../src/index'

export class ShopObject extends RealShopObject {
  constructor(state, env) {
    super(state, envByShop.get(state.id.name) ?? env)
  }

  openBackend() {
    return checkedBackend(this.ctx.id.name, super.openBackend())
  }

  serve(batch, caller) {
    return metered(this.ctx.id.name, 'a call to ShopObject', () => super.serve(batch, caller))
  }

  get project() {
    return projectByShop.get(this.ctx.id.name) ?? super.project
  }

  async alarm() {
    const { name } = this.ctx.id
    if (!finishedShops.includes(name)) await metered(name, "ShopObject's alarm", () => super.alarm())
  }
}

export class ImportObject extends RealImportObject {
  constructor(state, env) {
    super(state, envByShop.get(state.id.name) ?? env)
    const { sql: database } = state.storage
    const exec = database.exec.bind(database)
    database.exec = (sql, ...args) => {
      checkStatement(state.id.name, { sql, args })
      return exec(sql, ...args)
    }
  }

  get project() {
    return projectByShop.get(this.ctx.id.name) ?? super.project
  }

  async alarm() {
    const { name } = this.ctx.id
    if (!finishedShops.includes(name)) await metered(name, "ImportObject's alarm", () => super.alarm())
  }
}
