import { memoize } from '../core/memoize'

const OPTION_NAMES = {
  color: /^(?:colou?r|farbe|couleur|colore|kleur|cor|цвет|màu(?: sắc)?|颜色|色)$/i,
  size: /^(?:size|größe|grösse|taille|talla|taglia|maat|tamanho|размер|kích thước|尺码|尺寸|サイズ)$/i,
  material: /^(?:material|matière|materiale|materiaal|материал|材质)$/i,
  pattern: /^(?:pattern|muster|motif|图案)$/i,
}

export type Traits = Partial<Record<keyof typeof OPTION_NAMES, string>>

const traitNamed = memoize(
  (option: string) => Object.entries(OPTION_NAMES).find(([, names]) => names.test(option))?.[0] ?? '',
)

/** The options that Google has a name for. The feed and schema.org use the same ones. */
export function traitsOf({ options }: { options: Record<string, string> }): Traits {
  const traits: Traits = {}
  for (const [name, value] of Object.entries(options)) {
    const trait = traitNamed(name) as keyof Traits | ''
    if (trait && value) traits[trait] ??= value
  }
  return traits
}
