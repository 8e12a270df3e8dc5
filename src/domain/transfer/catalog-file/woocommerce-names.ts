import type { Names } from './header-names'

/**
 * WooCommerce writes its headers in the shop's language. The translations here are model-written, and
 * docs/merchants/import-files.md says which were checked against what. platforms/woocommerce-order.ts places the
 * columns whose wording differs.
 */
export const WOOCOMMERCE: Names = {
  id: 'Identyfikator|Kimlik|מזהה|المعرف',
  rowType: 'Type|Typ|Tipo|Тип|Tür|タイプ|类型|類型|유형|סוג|النوع',
  sku:
    'UGS|Artikelnummer|Artikelnr|COD|REF|Артикул|Stok kodu|Varenummer|商品コード|貨號|מק"ט|رمز المنتج (SKU)|' +
    'رمز المنتج',
  barcode: 'GTIN, UPC, EAN, or ISBN',
  name: 'Nom|Nombre|Nome|Naam|Nazwa|Namn|Navn|Имя|Название|Назва|İsim|名前|名称|名稱|이름|שם|الاسم',
  published:
    'Publié|Veröffentlicht|Publicado|Pubblicato|Gepubliceerd|Opublikowano|Opublikowany|Publicerad|Udgivet|' +
    'Опубликован|Опубліковано|Yayımlanmış|公開済み|已发布|已發佈|פורסם|تم النشر',
  visibility:
    'Visibility in catalog|Visibilité dans le catalogue|Sichtbarkeit im Katalog|Visibilidad en el catálogo|' +
    'Visibilità nel catalogo|Visibilidade no catálogo|Видимость в каталоге|נראות בקטלוג|إمكانية العرض في الكاتلوج',
  backorders:
    'Backorders allowed?|Autoriser les commandes de produits en rupture ?|Lieferrückstande erlaubt?|' +
    'Rückstände erlaubt?|¿Permitir reservas de productos agotados?|Abilita gli ordini arretrati?|' +
    'São permitidas encomendas?|לאפשר הזמנות מראש?|الطلبات المؤجلة مسموحة؟',
  shortDescription:
    'Short description|Description courte|Kurzbeschreibung|Descripción corta|Breve descrizione|' +
    'Descrição curta|Descrição breve|Korte beschrijving|Korte omschrijving|Krótki opis|Kort beskrivning|' +
    'Короткое описание|Краткое описание|Kısa açıklama|簡単な説明|简短描述|簡短內容說明|תיאור קצר|وصف قصير',
  description:
    'Beschreibung|Descripción|Descrizione|Descrição|Beschrijving|Opis|Beskrivning|Beskrivelse|Описание|' +
    'Опис|Açıklama|説明|描述|설명|תיאור|الوصف',
  taxable:
    'Tax status|État de la TVA|Steuerstatus|Estado del impuesto|Stato delle imposte|Status do imposto|' +
    'Status da taxa|Btw status|Status podatku|Momsstatus|Статус налога|Vergi durumu|課税ステータス|税状态|סטטוס מס|' +
    'حالة الضريبة',
  taxClass:
    'Tax class|Classe de TVA|Steuerklasse|Clase de impuesto|Aliquota di imposta|Classe di imposta|' +
    'Classe de imposto|Classe de taxa|Belastingklasse|Klasa podatkowa|Momsklass|Налоговый класс|' +
    'Vergi sınıfı|税区分|税类|סוג מס|فئة الضريبة',
  inStock:
    'In stock?|En stock ?|Vorrätig?|¿En inventario?|¿Existencias?|Em estoque?|Em stock?|Op voorraad?|' +
    'W magazynie?|I lager?|В наличии?|Stokta?|在庫あり?|有货?|במלאי?|متوفر؟',
  stock:
    'Lager|Bestand|Lagerbestand|Inventario|Existencias|Magazzino|Estoque|Voorraad|Stan magazynowy|Запасы|' +
    'Запас|Остаток|Stok|在庫|库存|庫存|재고|מלאי|المخزون',
  weight: 'Weight|Poids|Gewicht|Peso|Waga|Vikt|Vægt|Вес|Вага|Ağırlık|重量|무게|משקל|الوزن',
  salePrice:
    'Sale price|Tarif promo|Prix promo|Angebotspreis|Precio rebajado|Precio de oferta|Prezzo in offerta|' +
    'Prezzo scontato|Preço promocional|Actieprijs|Cena promocyjna|Reapris|Tilbudspris|Цена распродажи|' +
    'Акционная цена|İndirimli satış fiyatı|セール価格|促销价格|特價|מחיר מבצע|سعر التخفيض',
  saleStarts:
    'Date sale price starts|Date de début de promo|Datum, an dem Angebotspreis beginnt|' +
    'Día en que empieza el precio rebajado|Data di partenza del prezzo in saldo|' +
    'Data de preço promocional começa em|Data de início do preço promocional|' +
    'תאריך התחלה של מחיר המבצע|تاريخ بدء سعر التخفيض',
  saleEnds:
    'Date sale price ends|Date de fin de promo|Datum, an dem Angebotspreis endet|' +
    'Día en que termina el precio rebajado|Termine data del prezzo di vendita|' +
    'Data in cui termina l’offerta|Data de preço promocional termina em|' +
    'Data de término do preço promocional|' +
    'תאריך סיום של מחיר המבצע|تاريخ نهاية سعر التخفيض',
  price:
    'Regular price|Tarif régulier|Prix régulier|Regulärer Preis|Normaler Preis|Precio normal|' +
    'Precio regular|Prezzo di listino|Preço normal|Reguliere prijs|Normale prijs|Ordinarie pris|' +
    'Normalpris|Базовая цена|Звичайна ціна|Normal fiyat|標準価格|通常価格|常规售价|原價|מחיר רגיל|السعر الافتراضي',
  categories:
    'Categories|Catégories|Kategorien|Categorías|Categorie|Categorieën|Kategorier|Категории|Категорії|' +
    'Kategoriler|カテゴリー|分类|分類|קטגוריות|التصنيفات',
  tags:
    'Tags|Étiquettes|Schlagwörter|Etiquetas|Etichette|Tag|Tagi|Etiketter|Метки|Etiketler|タグ|标签|標籤|תגיות|' +
    'الوسوم',
  images:
    'Images|Bilder|Imágenes|Immagine|Immagini|Imagens|Afbeeldingen|Obrazki|Billeder|Изображения|' +
    'Зображення|Görseller|画像|图片|圖片|תמונות|الصور',
  parent:
    'Parent|Übergeordnetes Produkt|Superior|Padre|Genitore|Ascendente|Pai|Hoofd|Nadrzędny|Överordnad|' +
    'Родительский|Ebeveyn|親|父级|上層|אב|الأب',
  manufacturer: 'Brands|Marques|Marken|Marcas|Marchi|Merken|Marki|Бренды',
  optionName:
    'Attribute # name|Nom de l’attribut #|Attribut # Name|Nombre del atributo #|Attributo # nome|' +
    'Nome dell’attributo #|Nome do atributo #|Attribuut # naam|Naam eigenschap #|Nazwa atrybutu #|' +
    'Attribut # namn|Имя атрибута #|Название атрибута #|Nitelik # ismi|属性 # の名前|属性 # 名称|屬性 # 名稱|' +
    'שיוך # שמות|اسم السمة #',
  optionValue:
    'Attribute # value(s)|Attribute # values|Valeur(s) de l’attribut #|Attribut # Wert(e)|' +
    'Valor(es) del atributo #|Attributo # valuta(e)|Valore dell’attributo #|Valores do atributo #|' +
    'Valor(es) do atributo #|Attribuut # waarde(n)|Waarde eigenschap #|Wartości atrybutu #|' +
    'Attribut # värde(n)|Значение(-я) аттрибута(-ов) #|Значения атрибутов #|Nitelik # değer(ler)i|属性 # の値|' +
    '属性 # 值|屬性 # 值|שיוך # ערכים|قيمة/قيم السمة #',
}
