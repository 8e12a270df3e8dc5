DROP INDEX `payments_by_reference`;--> statement-breakpoint
CREATE UNIQUE INDEX `payments_by_reference` ON `payments` (`reference`,`method`) WHERE reference IS NOT NULL;--> statement-breakpoint
DROP INDEX `refunds_by_reference`;--> statement-breakpoint
CREATE UNIQUE INDEX `refunds_by_reference` ON `refunds` (`reference`,`method`) WHERE reference IS NOT NULL;--> statement-breakpoint
ALTER TABLE `categories` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE `products` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
CREATE INDEX `products_by_change` ON `products` (`updated_at`);--> statement-breakpoint
ALTER TABLE `variants` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE `customers` ADD `updated_at` integer;--> statement-breakpoint
ALTER TABLE `customers` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
CREATE INDEX `customers_by_change` ON `customers` (`updated_at`,`id`) WHERE updated_at <> created_at;--> statement-breakpoint
ALTER TABLE `orders` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
CREATE INDEX `orders_by_change` ON `orders` (`updated_at`) WHERE updated_at <> created_at;--> statement-breakpoint
ALTER TABLE `carts` ADD `metadata` text DEFAULT '{}' NOT NULL;