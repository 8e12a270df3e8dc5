export { payments as stripe } from './payments'
