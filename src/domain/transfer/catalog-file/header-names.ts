import type { Target } from './fields'

type Names = Partial<Record<Target, string>>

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
  stock: 'Stock|Units in stock|Stock quantity|Stock qty|Stock level|Quantity|Qty|Inventory|Menge|Quantité|Cantidad',
  trackStock: 'Track stock|Track inventory',
  category: 'Category|Kategorie|Catégorie|Categoría|Категория',
  categories: 'More Categories',
  manufacturer: 'Manufacturer|Brand|Maker|Hersteller|Marke|Marque|Marca',
  condition: 'Condition|Google Shopping / Condition',
  status: 'Status',
  published: 'Active|Visible',
  discontinued: 'Discontinued',
  images: 'Image|Image URL|Image URLs|Picture|Pictures|Photo|Photos',
  imageAlt: 'Image alt|Alt text',
  weight: 'Weight grams|Grams|Weight kg',
  weightUnit: 'Weight unit',
  taxClass: 'Variant Tax Class',
  taxable: 'Taxable',
  option: 'Size|Color|Colour',
}

/** Columns of Shopify's stock file that count only when no better one is there. */
export const LAST_RESORT: Names = { stock: 'On hand (current)' }

/**
 * WooCommerce writes its headers in the shop's language. The translations here are model-written, in part after
 * published export files; woocommerce-order.ts places the columns whose wording differs.
 */
export const WOOCOMMERCE: Names = {
  id: 'Identyfikator|Kimlik',
  rowType: 'Type|Typ|Tipo|Тип|Tür|タイプ|类型|類型|유형',
  sku: 'UGS|Artikelnummer|Artikelnr|COD|REF|Артикул|Stok kodu|Varenummer|商品コード|貨號',
  barcode: 'GTIN, UPC, EAN, or ISBN',
  name: 'Nom|Nombre|Nome|Naam|Nazwa|Namn|Navn|Имя|Название|Назва|İsim|名前|名称|名稱|이름',
  published:
    'Publié|Veröffentlicht|Publicado|Pubblicato|Gepubliceerd|Opublikowano|Opublikowany|Publicerad|Udgivet|' +
    'Опубликован|Опубліковано|Yayımlanmış|公開済み|已发布|已發佈',
  shortDescription:
    'Short description|Description courte|Kurzbeschreibung|Descripción corta|Breve descrizione|Descrição curta|' +
    'Descrição breve|' +
    'Korte beschrijving|Korte omschrijving|Krótki opis|Kort beskrivning|Короткое описание|Краткое описание|' +
    'Kısa açıklama|簡単な説明|简短描述|簡短內容說明',
  description:
    'Beschreibung|Descripción|Descrizione|Descrição|Beschrijving|Opis|Beskrivning|Beskrivelse|Описание|Опис|' +
    'Açıklama|説明|描述|설명',
  taxable:
    'Tax status|État de la TVA|Steuerstatus|Estado del impuesto|Stato delle imposte|Status do imposto|' +
    'Status da taxa|Btw status|Status podatku|Momsstatus|Статус налога|Vergi durumu|課税ステータス|税状态',
  taxClass:
    'Tax class|Classe de TVA|Steuerklasse|Clase de impuesto|Aliquota di imposta|Classe di imposta|Classe de imposto|' +
    'Classe de taxa|Belastingklasse|Klasa podatkowa|Momsklass|Налоговый класс|Vergi sınıfı|税区分|税类',
  inStock:
    'In stock?|En stock ?|Vorrätig?|¿En inventario?|¿Existencias?|Em estoque?|Em stock?|Op voorraad?|W magazynie?|' +
    'I lager?|В наличии?|Stokta?|在庫あり?|有货?',
  stock:
    'Lager|Bestand|Lagerbestand|Inventario|Existencias|Magazzino|Estoque|Voorraad|Stan magazynowy|Запасы|Запас|' +
    'Остаток|Stok|在庫|库存|庫存|재고',
  weight: 'Weight|Poids|Gewicht|Peso|Waga|Vikt|Vægt|Вес|Вага|Ağırlık|重量|무게',
  salePrice:
    'Sale price|Tarif promo|Prix promo|Angebotspreis|Precio rebajado|Precio de oferta|Prezzo in offerta|' +
    'Prezzo scontato|Preço promocional|Actieprijs|Cena promocyjna|Reapris|Tilbudspris|Цена распродажи|' +
    'Акционная цена|İndirimli satış fiyatı|セール価格|促销价格|特價',
  saleStarts:
    'Date sale price starts|Date de début de promo|Datum, an dem Angebotspreis beginnt|' +
    'Día en que empieza el precio rebajado',
  saleEnds:
    'Date sale price ends|Date de fin de promo|Datum, an dem Angebotspreis endet|Día en que termina el precio rebajado',
  price:
    'Regular price|Tarif régulier|Prix régulier|Regulärer Preis|Normaler Preis|Precio normal|Precio regular|' +
    'Prezzo di listino|Preço normal|Reguliere prijs|Normale prijs|Ordinarie pris|Normalpris|Базовая цена|' +
    'Звичайна ціна|Normal fiyat|標準価格|通常価格|常规售价|原價',
  categories:
    'Categories|Catégories|Kategorien|Categorías|Categorie|Categorieën|Kategorier|Категории|Категорії|Kategoriler|' +
    'カテゴリー|分类|分類',
  tags: 'Tags|Étiquettes|Schlagwörter|Etiquetas|Etichette|Tag|Tagi|Etiketter|Метки|Etiketler|タグ|标签|標籤',
  images:
    'Images|Bilder|Imágenes|Immagine|Immagini|Imagens|Afbeeldingen|Obrazki|Billeder|Изображения|Зображення|' +
    'Görseller|画像|图片|圖片',
  parent:
    'Parent|Übergeordnetes Produkt|Superior|Padre|Genitore|Ascendente|Pai|Hoofd|Nadrzędny|Överordnad|Родительский|' +
    'Ebeveyn|親|父级|上層',
  manufacturer: 'Brands|Marques|Marken|Marcas|Marchi|Merken|Marki|Бренды',
  optionName:
    'Attribute # name|Nom de l’attribut #|Attribut # Name|Nombre del atributo #|Attributo # nome|' +
    'Nome dell’attributo #|Nome do atributo #|Attribuut # naam|Naam eigenschap #|Nazwa atrybutu #|Attribut # namn|' +
    'Имя атрибута #|Название атрибута #|Nitelik # ismi|属性 # の名前|属性 # 名称|屬性 # 名稱',
  optionValue:
    'Attribute # value(s)|Attribute # values|Valeur(s) de l’attribut #|Attribut # Wert(e)|Valor(es) del atributo #|' +
    'Attributo # valuta(e)|Valore dell’attributo #|Valores do atributo #|Valor(es) do atributo #|' +
    'Attribuut # waarde(n)|Waarde eigenschap #|Wartości atrybutu #|Attribut # värde(n)|Значение(-я) аттрибута(-ов) #|' +
    'Значения атрибутов #|Nitelik # değer(ler)i|属性 # の値|属性 # 值|屬性 # 值',
}
