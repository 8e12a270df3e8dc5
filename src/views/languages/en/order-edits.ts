export const orderEdits = {
  paySubject: (order: number): string => `Payment for order #${order}`,
  pleasePay: (amount: string): string => `Please pay ${amount} for your order.`,
  updatedSubject: (order: number): string => `Order #${order} was updated`,
  updated: 'We have updated your order. This is how it stands now.',
  owed: (amount: string): string => `We owe you ${amount}, and will write again when we have refunded it.`,
  trackingSubject: (order: number): string => `New tracking details for order #${order}`,
  tracking: 'We have updated the tracking details for these items.',
}
