import type { FC } from 'hono/jsx'
import type { Image, Product } from '../../../services/catalog/products/schemas'
import { Field } from '../../components/form'
import type { FormState } from '../../components/form-state'
import { Picture } from '../../components/picture'
import { useView } from '../../view'
import { ConfirmButton, EditForm } from '../kit/actions'
import { ImageFileField } from '../kit/fields'
import { Mover } from '../kit/mover'
import { Badge, PageHeader, Panel } from '../kit/page'
import { IfAllowed } from '../kit/permissions'

const ImageCard: FC<{ product: Product; image: Image; form?: FormState }> = ({ product, image, form }) => {
  const address = useView().paths.admin('products', product.id, 'images', image.id)
  const index = product.images.indexOf(image)
  return (
    <Panel title={`Image ${index + 1}`} actions={index === 0 && <Badge tone="info">Shown in lists</Badge>}>
      <Picture image={image} sizes="18rem" />
      <EditForm action={address} id={image.id} scope="catalog:write" state={form}>
        <Field name="alt" label="Alt text" value={image.alt} />
      </EditForm>
      <IfAllowed scope="catalog:write">
        <div class="cluster">
          {product.images.length > 1 && (
            <Mover
              action={address}
              id={image.id}
              name={`image ${index + 1}`}
              position={index}
              count={product.images.length}
            />
          )}
          <ConfirmButton action={`${address}/delete`} label="Delete" question={`Delete image ${index + 1}?`} />
        </div>
      </IfAllowed>
    </Panel>
  )
}

/** `form` is that of the image `imageId`, or else of the upload. */
export const ImagesPage: FC<{ product: Product; form?: FormState; imageId?: string }> = ({
  product,
  form,
  imageId,
}) => {
  const { paths } = useView()
  return (
    <>
      <PageHeader
        title="Images"
        back={{ href: paths.admin('products', product.id), label: product.name }}
        note="Alt text describes an image to search engines, and to those who cannot see it."
      />
      <IfAllowed scope="catalog:write">
        <Panel>
          <EditForm
            action={paths.admin('products', product.id, 'images')}
            state={imageId ? undefined : form}
            submit="Upload"
            upload
          >
            <ImageFileField label="Add images" multiple />
          </EditForm>
        </Panel>
      </IfAllowed>
      <div class="image-cards">
        {product.images.map((image) => (
          <ImageCard product={product} image={image} form={image.id === imageId ? form : undefined} />
        ))}
      </div>
    </>
  )
}
