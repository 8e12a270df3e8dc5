export const en = {
  formHasErrors: 'Please correct the following.',
  backToShop: 'Back to the shop',
}
