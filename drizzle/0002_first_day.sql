CREATE TABLE `outbox_lanes` (
	`lane` text PRIMARY KEY NOT NULL,
	`not_before` integer NOT NULL,
	`gap_ms` integer NOT NULL,
	`slow_until` integer NOT NULL,
	`refusals` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `payment_endpoints` (
	`provider` text PRIMARY KEY NOT NULL,
	`last_event_at` integer,
	`missed_at` integer
);
--> statement-breakpoint
CREATE TABLE `payment_problems` (
	`id` text PRIMARY KEY NOT NULL,
	`kind` text NOT NULL,
	`subject_id` text NOT NULL,
	`order_id` text,
	`amount` integer NOT NULL,
	`currency` text NOT NULL,
	`reference` text,
	`created_at` integer NOT NULL,
	`resolved_at` integer
);
--> statement-breakpoint
CREATE INDEX `problems_by_subject` ON `payment_problems` (`subject_id`);--> statement-breakpoint
CREATE INDEX `problems_by_time` ON `payment_problems` (`created_at`,`id`);--> statement-breakpoint
CREATE INDEX `open_problems_by_time` ON `payment_problems` (`created_at`,`id`) WHERE resolved_at IS NULL;--> statement-breakpoint
CREATE INDEX `open_problems_by_order` ON `payment_problems` (`order_id`) WHERE resolved_at IS NULL;--> statement-breakpoint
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
ALTER TABLE `payments` ADD `disputes` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `refunds` ADD `obstacle` text;--> statement-breakpoint
CREATE INDEX `unsent_refunds` ON `refunds` (`created_at`) WHERE status = 'pending' AND reference IS NULL;--> statement-breakpoint
ALTER TABLE `carts` ADD `unpaid_order_id` text;--> statement-breakpoint
ALTER TABLE `carts` ADD `typed` text;--> statement-breakpoint
CREATE INDEX `carts_by_unpaid_order` ON `carts` (`unpaid_order_id`) WHERE unpaid_order_id IS NOT NULL;--> statement-breakpoint
CREATE INDEX `images_hosted_elsewhere` ON `product_images` (`product_id`) WHERE url LIKE 'http%';