CREATE TABLE `outbox_lanes` (
	`lane` text PRIMARY KEY NOT NULL,
	`not_before` integer NOT NULL,
	`gap_ms` integer NOT NULL,
	`slow_until` integer NOT NULL,
	`refusals` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `resize_failure` (
	`id` integer PRIMARY KEY NOT NULL,
	`at` integer NOT NULL,
	`reason` text NOT NULL
);
--> statement-breakpoint
ALTER TABLE `staff` ADD `totp_secret` text;--> statement-breakpoint
ALTER TABLE `staff` ADD `totp_step` integer;--> statement-breakpoint
ALTER TABLE `staff` ADD `recovery_code_hashes` text;--> statement-breakpoint
ALTER TABLE `orders` ADD `client_key` text;--> statement-breakpoint
CREATE INDEX `orders_by_client` ON `orders` (`client_key`) WHERE client_key IS NOT NULL;--> statement-breakpoint
ALTER TABLE `carts` ADD `unpaid_order_id` text;--> statement-breakpoint
ALTER TABLE `carts` ADD `typed` text;--> statement-breakpoint
CREATE INDEX `carts_by_unpaid_order` ON `carts` (`unpaid_order_id`) WHERE unpaid_order_id IS NOT NULL;--> statement-breakpoint
CREATE INDEX `images_hosted_elsewhere` ON `product_images` (`product_id`) WHERE url LIKE 'http%';