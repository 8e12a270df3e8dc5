import { lines } from '../../../support/imports'

export const SAMPLES = {
  etsy: lines(
    'TITLE,DESCRIPTION,PRICE,CURRENCY_CODE,QUANTITY,TAGS,MATERIALS,IMAGE1,IMAGE2,VARIATION 1 TYPE,VARIATION 1 NAME,VARIATION 1 VALUES,VARIATION 2 TYPE,VARIATION 2 NAME,VARIATION 2 VALUES,SKU',
    'Potter&#39;s bowl,Glazed <by hand>,18.50,USD,5,"hand_made,bowl",Clay,https://img.example/a.jpg,https://img.example/b.jpg,Size,Size,"S,L",Color,Glaze,"Ash,Teal","B1,B2"',
    'Spoon,,4.25,USD,2,,,,,,,,,,,SP',
  ),
  square: lines(
    'Token,Item Name,Variation Name,SKU,Categories,Square Online Item Visibility,Item Type,Price,Online Sale Price,Archived,Enabled Pier,Current Quantity Pier,New Quantity Pier,Price Pier',
    'T1,Café blend,Small,,"Coffee (ABCDEFGHIJKLMNOPQRSTUVWX), Gifts",visible,Physical good,8.00,6.50,N,Y,3,,',
    'T2,Café blend,Large,,,visible,Physical good,14.00,,N,Y,,,',
    'T3,Tasting,Regular,,,hidden,Event,20.00,,N,Y,,,',
    'T4,Old tin,Regular,,,visible,Physical good,variable,,Y,Y,,,',
    'T5,Staff mug,Regular,,,unavailable,Physical good,2.00,,N,Y,,,',
  ),
  squarespace: lines(
    'Product ID [Non Editable],Product Type [Non Editable],Product URL,Title,SKU,Option Name 1,Option Value 1,Price,Sale Price,On Sale,Stock,Categories,Visible,Hosted Image URLs',
    'a1,DIGITAL,songs,Songs,S1,Format,MP3,9.00,5.00,Yes,Unlimited,/music/sheet-music,Yes,https://img.example/a.jpg https://img.example/b.jpg',
    ',,,,S2,Format,WAV,12.00,5.00,No,4,,,',
    'a2,PHYSICAL,pin,Pin,P1,,,2.00,0.00,No,0,,No,',
  ),
  olderWix: lines(
    'handleId,fieldType,name,description,productImageUrl,collection,sku,price,surcharge,visible,discountMode,discountValue,inventory,productOptionName1,productOptionDescription1,additionalInfoTitle1,additionalInfoDescription1',
    'product_a,Product,Scarf,<p>Soft</p>,a~mv2.jpg;b~mv2.jpg,"Wool;Hats, scarves",,20.0,,true,PERCENT,10.0,0,Color,#ff0000:Red;#0000ff:Blue;#000000:Black,Care,<p>Cold</p>',
    'product_a,Variant,,,,,R,,5.0,true,,,2,,#ff0000:Red,,',
    'product_a,Variant,,,,,B,,-2.0,true,,,OutOfStock,,#0000ff:Blue,,',
    'product_a,Variant,,,,,K,,,false,,,7,,#000000:Black,,',
    'product_b,Product,Sock,,,,,6.0,,false,AMOUNT,1.5,InStock,Size,S;M,,',
  ),
  newerWix: lines(
    'handle,fieldType,name,visible,media,mediaAltText,price,strikethroughPrice,baseUnit,baseUnitMeasurement,totalUnits,totalUnitsMeasurement,inventory,productOptionName1,productOptionChoices1',
    'Product_1,PRODUCT,Oil,TRUE,,,,,,,,,,Kind,Mild;Sharp',
    'Product_1,VARIANT,,TRUE,,,8,10,100,ML,500,ML,IN_STOCK,Kind,Mild',
    'Product_1,VARIANT,,TRUE,,,9,,,,,,6,Kind,Sharp',
    'Product_1,MEDIA,,,https://img.example/a.jpg,Bottle,,,,,,,,,',
  ),
  bigcommerce: lines(
    'Item,ID,Name,Type,SKU,Options,Inventory Tracking,Current Stock,Price,Retail Price,Sale Price,Categories,Custom Fields,Page Title,Product URL,Is Visible,Tax Class,Internal Image URL (Export),Image Sort Order',
    'Product,7,Jar,physical,J,,variant,0,10.00,0.00,7.00,23;18,"[{""name"":""Lid"",""value"":""Cork""}]",Glass jar,/jar/,TRUE,0,,',
    'Variant,1,,,J1,Type=Swatch|Name=Color|Value=Red[#ff0000]Type=Rectangle|Name=Size|Value=S,,3,,,,,,,,,,,',
    'Variant,2,,,J2,Type=Swatch|Name=Color|Value=Red[#ff0000]Type=Rectangle|Name=Size|Value=L,,1,15.00,,,,,,,,,,',
    'Image,8,,,,,,,,,,,,,,,,https://img.example/b.jpg,1',
    'Image,9,,,,,,,,,,,,,,,,https://img.example/a.jpg,0',
    'Product,8,Guide,digital,G,,none,0,3.00,4.00,0.00,,,,/guide/,FALSE,0,,',
  ),
}
