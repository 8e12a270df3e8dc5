export { callProvider as callStripe } from './call-provider'
