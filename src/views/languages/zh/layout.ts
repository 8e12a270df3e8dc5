import type { layout as english } from '../en/layout'

export const layout: typeof english = {
  language: '语言',
  skipToContent: '跳到正文',
  search: '搜索',
  searchProducts: '搜索商品',
  allProducts: '全部商品',
  categories: '分类',
  allCategories: '全部分类',
  menu: '菜单',
  closeMenu: '关闭',
  homeLink: '首页',
  cartLink: '购物车',
  accountLink: '账户',
  footerShop: '选购',
  footerOrders: '我的订单',
  footerInformation: '店铺信息',
  backToShop: '返回商店',
  formHasErrors: '请更正以下内容。',
}
