import type { Target } from './fields'

export type Names = Partial<Record<Target, string>>

// Names are separated by `|`, and `#` stands for a number. Where two columns fit one field, the earlier name wins.

export const SHOPIFY: Names = {
  handle: 'Handle|URL handle',
  name: 'Title',
  description: 'Body (HTML)|Description',
  manufacturer: 'Vendor',
  category: 'Type|Custom Product Type|Product Type',
  fallbackCategory: 'Product Category|Standardized Product Type|Standard Product Type',
  published: 'Published|Published on online store',
  optionName: 'Option# Name',
  optionValue: 'Option# Value',
  sku: 'Variant SKU',
  barcode: 'Variant Barcode|Variant Barcodes|Barcodes',
  weight: 'Variant Grams|Weight value (grams)|Variant Weight',
  weightUnit: 'Variant Weight Unit|Weight unit for display',
  trackStock: 'Variant Inventory Tracker|Inventory tracker',
  stock: 'Variant Inventory Qty|Inventory quantity|On hand (new)|On hand',
  unitsOnOrder: 'Variant Units On Order',
  price: 'Variant Price',
  compareAtPrice: 'Variant Compare At Price|Compare-at price',
  requiresShipping: 'Variant Requires Shipping|Requires shipping',
  taxable: 'Variant Taxable|Charge tax',
  images: 'Image Src|Product image URL',
  imagePosition: 'Image Position',
  imageAlt: 'Image Alt Text',
  seoTitle: 'SEO Title',
  seoDescription: 'SEO Description',
  variantImage: 'Variant Image|Variant image URL',
  backorders: 'Variant Inventory Policy|Continue selling when out of stock',
  measureAmount: 'Unit Price Total Measure',
  measureUnit: 'Unit Price Total Measure Unit',
  referenceAmount: 'Unit Price Base Measure',
  referenceUnit: 'Unit Price Base Measure Unit',
  // This shop's export adds these.
  salePrice: 'Variant Sale Price',
  saleStarts: 'Variant Sale Starts',
  saleEnds: 'Variant Sale Ends',
  warnings: 'Safety Warnings',
  metadata: 'Product Metadata (JSON)',
  variantMetadata: 'Variant Metadata (JSON)',
}

export const SIMPLE: Names = {
  id: 'Product ID|ID',
  handle: 'Slug',
  name: 'Name|Product name|Product title|Item name|Product|Item|Produkt|Produktname|Bezeichnung|Produit|Producto',
  description: 'Product description|Long description|Details',
  price: 'Price|Unit price|Retail price|Selling price|Preis|Prix|Precio|Prezzo|Preço|Prijs|Cena|Pris|Цена|価格|价格',
  compareAtPrice: 'Compare at|Original price|Old price|MSRP|RRP',
  sku: 'SKU|Product SKU|Product code|Item code|Item number|Part number|Référence',
  barcode: 'Barcode|GTIN|EAN|UPC|ISBN',
  onSale: 'On sale',
  currency: 'Currency|Currency code',
  stock:
    'Stock|Units in stock|Stock quantity|Stock qty|Stock level|Quantity|Qty|Inventory|Menge|Quantité|Cantidad|' +
    'Qty on hand|Quantity on hand|Stock on hand|Qty in stock|Quantity in stock|Qty available|Quantity available|' +
    'Available quantity',
  inStock: 'Stock status',
  trackStock: 'Track stock|Track inventory',
  category: 'Category|Kategorie|Catégorie|Categoría|Категория',
  categories: 'More Categories',
  manufacturer: 'Manufacturer|Brand|Maker|Hersteller|Marke|Marque|Marca',
  condition: 'Condition|Google Shopping / Condition',
  status: 'Status',
  published: 'Active|Visible',
  discontinued: 'Discontinued',
  images: 'Image|Image URL|Image URLs|Picture|Pictures|Photo|Photos',
  picture: 'Image #|Image URL #|Picture #|Photo #',
  imageAlt: 'Image alt|Alt text',
  seoTitle: 'Meta title',
  seoDescription: 'Meta description',
  weight: 'Weight grams|Grams|Weight kg',
  weightUnit: 'Weight unit',
  taxClass: 'Variant Tax Class',
  taxable: 'Taxable',
  option: 'Size|Color|Colour',
}

/** Columns of Shopify's stock file that count only when no better one is there. */
export const LAST_RESORT: Names = { stock: 'On hand (current)' }
