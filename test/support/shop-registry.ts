/** Tests share a runtime with the shops' jobs, so each test can give its shop variables and a project of its own. */
export const envByShop = new Map()

export const projectByShop = new Map()
export const finishedShops = []
