const OPTION_NAMES = {
  color: /^(?:colou?r|farbe|couleur|colore|kleur|cor|цвет|màu(?: sắc)?|颜色|色)$/i,
  size: /^(?:size|größe|grösse|taille|talla|taglia|maat|tamanho|размер|kích thước|尺码|尺寸|サイズ)$/i,
  material: /^(?:material|matière|materiale|materiaal|материал|材质)$/i,
  pattern: /^(?:pattern|muster|motif|图案)$/i,
}

export type Traits = Partial<Record<keyof typeof OPTION_NAMES, string>>

/** The options that Google has a name for. The feed and schema.org use the same ones. */
export function traitsOf({ options }: { options: Record<string, string> }): Traits {
  const entries = Object.entries(options)
  return Object.fromEntries(
    Object.entries(OPTION_NAMES).flatMap(([trait, names]) => {
      const value = entries.find(([name]) => names.test(name))?.[1]
      return value ? [[trait, value]] : []
    }),
  )
}
