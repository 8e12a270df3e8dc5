import { type Parts, useView } from 'edge-webstore'

function BrewingGuide({ minutes }: { minutes: number }) {
  const { language } = useView()
  return <p class="hint">{language === 'fr' ? `Laissez infuser ${minutes} min.` : `Steep for ${minutes} min.`}</p>
}

export const parts: Parts = {
  productDescription: ({ Default, product }) => {
    const { steepMinutes } = product.metadata
    return (
      <>
        <Default product={product} />
        {typeof steepMinutes === 'number' && <BrewingGuide minutes={steepMinutes} />}
      </>
    )
  },
}
