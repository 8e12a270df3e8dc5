CREATE TABLE `backups` (
	`id` text PRIMARY KEY NOT NULL,
	`kind` text NOT NULL,
	`status` text NOT NULL,
	`created_at` integer NOT NULL,
	`rows` integer DEFAULT 0 NOT NULL,
	`files` integer DEFAULT 0 NOT NULL,
	`bytes` integer DEFAULT 0 NOT NULL,
	`parts` integer DEFAULT 0 NOT NULL,
	`failures` integer DEFAULT 0 NOT NULL,
	`error` text,
	`retry_at` integer DEFAULT 0 NOT NULL,
	`progress` text
);
--> statement-breakpoint
CREATE TABLE `planned_backups` (
	`due_at` integer PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE `restores` (
	`id` text PRIMARY KEY NOT NULL,
	`status` text NOT NULL,
	`created_at` integer NOT NULL,
	`is_closed` integer DEFAULT false NOT NULL,
	`step` integer DEFAULT 0 NOT NULL,
	`progress` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `translated_listings` (
	`language` text NOT NULL,
	`facet` text NOT NULL,
	`status` text NOT NULL,
	`product_key` integer NOT NULL,
	`price` integer NOT NULL,
	`sort_name` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `translated_listings_by_product` ON `translated_listings` (`product_key`,`language`,`facet`);--> statement-breakpoint
CREATE INDEX `translated_listings_by_name` ON `translated_listings` (`language`,`facet`,`status`,`sort_name`,`product_key`);--> statement-breakpoint
CREATE TABLE `manufacturers` (
	`id` text PRIMARY KEY NOT NULL,
	`name_key` text NOT NULL,
	`name` text NOT NULL,
	`legal_name` text,
	`address` text NOT NULL,
	`contact` text NOT NULL,
	`responsible_name` text,
	`responsible_address` text,
	`responsible_contact` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `manufacturers_nameKey_unique` ON `manufacturers` (`name_key`);--> statement-breakpoint
CREATE TABLE `name_orders` (
	`language` text PRIMARY KEY NOT NULL,
	`reached_key` integer
);
--> statement-breakpoint
CREATE TABLE `product_translations` (
	`product_key` integer NOT NULL,
	`language` text NOT NULL,
	`fields` text NOT NULL,
	`sort_name` text,
	`search_name` text,
	`search_options` text NOT NULL,
	`search_terms` text NOT NULL,
	`search_text` text,
	`description` text,
	PRIMARY KEY(`product_key`, `language`),
	FOREIGN KEY (`product_key`) REFERENCES `products`(`key`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `change_log` (
	`id` integer PRIMARY KEY NOT NULL,
	`stamp` text NOT NULL,
	`stock` text
);
--> statement-breakpoint
CREATE TABLE `description_pictures` (
	`product_id` text NOT NULL,
	`source_url` text NOT NULL,
	`url` text NOT NULL,
	PRIMARY KEY(`product_id`, `source_url`),
	FOREIGN KEY (`product_id`) REFERENCES `products`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `description_pictures_by_source` ON `description_pictures` (`source_url`);--> statement-breakpoint
CREATE TABLE `guarantee_notice` (
	`id` integer PRIMARY KEY NOT NULL,
	`language` text NOT NULL,
	`url` text NOT NULL,
	`width` integer NOT NULL,
	`height` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `guarantee_notice_language_unique` ON `guarantee_notice` (`language`);--> statement-breakpoint
CREATE TABLE `past_terms` (
	`id` integer PRIMARY KEY NOT NULL,
	`page_id` text NOT NULL,
	`position` integer NOT NULL,
	`valid_from` integer NOT NULL,
	`valid_until` integer NOT NULL,
	`title` text NOT NULL,
	`body` text NOT NULL,
	`translations` text
);
--> statement-breakpoint
CREATE INDEX `past_terms_by_time` ON `past_terms` (`valid_until`,`valid_from`);--> statement-breakpoint
CREATE TABLE `withdrawals` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`order_number` text NOT NULL,
	`email` text NOT NULL,
	`message` text,
	`language` text,
	`order_id` text,
	`return_id` text,
	`created_at` integer NOT NULL,
	`resolved_at` integer,
	FOREIGN KEY (`order_id`) REFERENCES `orders`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `withdrawals_by_time` ON `withdrawals` (`created_at`,`id`);--> statement-breakpoint
CREATE INDEX `withdrawals_open` ON `withdrawals` (`created_at`,`id`) WHERE resolved_at IS NULL;--> statement-breakpoint
CREATE INDEX `withdrawals_by_email` ON `withdrawals` (`email`,`created_at`);--> statement-breakpoint
CREATE INDEX `withdrawals_by_order` ON `withdrawals` (`order_id`,`created_at`,`id`);--> statement-breakpoint
CREATE TABLE `sale_variants` (
	`variant_id` text PRIMARY KEY NOT NULL,
	`sale_id` text NOT NULL,
	`price` integer NOT NULL,
	FOREIGN KEY (`variant_id`) REFERENCES `variants`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`sale_id`) REFERENCES `sales`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `sale_variants_by_sale` ON `sale_variants` (`sale_id`);--> statement-breakpoint
CREATE TABLE `tax_rate_keys` (
	`key` text NOT NULL,
	`rate_id` text NOT NULL,
	PRIMARY KEY(`key`, `rate_id`),
	FOREIGN KEY (`rate_id`) REFERENCES `tax_rates`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `keys_by_tax_rate` ON `tax_rate_keys` (`rate_id`);--> statement-breakpoint
DROP INDEX `tax_rates_by_place`;--> statement-breakpoint
ALTER TABLE `tax_rates` ADD `postal_codes` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `tax_rates` ADD `cities` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `tax_rates` ADD `local_key` text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE `tax_rates` ADD `layer` integer DEFAULT 1 NOT NULL;--> statement-breakpoint
ALTER TABLE `tax_rates` ADD `compound` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `tax_rates` ADD `applies_to_shipping` integer DEFAULT true NOT NULL;--> statement-breakpoint
CREATE UNIQUE INDEX `tax_rates_by_area` ON `tax_rates` (`country`,`local_key`,`region_key`,`tax_class`,`layer`);--> statement-breakpoint
CREATE INDEX `tax_rates_by_region` ON `tax_rates` (`country`,`region_key`);--> statement-breakpoint
ALTER TABLE `book_entries` ADD `layers` text;--> statement-breakpoint
ALTER TABLE `book_entries` ADD `shop_net` integer;--> statement-breakpoint
ALTER TABLE `book_entries` ADD `shop_tax` integer;--> statement-breakpoint
ALTER TABLE `book_entries` ADD `shop_layers` text;--> statement-breakpoint
ALTER TABLE `categories` ADD `translated_names` text;--> statement-breakpoint
ALTER TABLE `categories` ADD `translated_paths` text;--> statement-breakpoint
ALTER TABLE `categories` ADD `translated_search_text` text;--> statement-breakpoint
ALTER TABLE `categories` ADD `translations` text;--> statement-breakpoint
ALTER TABLE `products` ADD `warnings` text;--> statement-breakpoint
ALTER TABLE `variants` ADD `measure` text;--> statement-breakpoint
ALTER TABLE `variants` ADD `recorded_price` integer;--> statement-breakpoint
ALTER TABLE `variants` ADD `recorded_as_reduced` integer;--> statement-breakpoint
ALTER TABLE `variants` ADD `past_prices` text;--> statement-breakpoint
ALTER TABLE `variants` ADD `lowest_price` integer;--> statement-breakpoint
ALTER TABLE `customers` ADD `tax_exempt` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `customers` ADD `accepts_marketing` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `order_lines` ADD `levies` text;--> statement-breakpoint
ALTER TABLE `orders` ADD `conversion` text;--> statement-breakpoint
ALTER TABLE `orders` ADD `tax_treatment` text;--> statement-breakpoint
ALTER TABLE `orders` ADD `shipping_levies` text;--> statement-breakpoint
ALTER TABLE `orders` ADD `imported_name` text;--> statement-breakpoint
ALTER TABLE `orders` ADD `imported_number` integer;--> statement-breakpoint
ALTER TABLE `orders` ADD `manual_payment_name` text;--> statement-breakpoint
CREATE UNIQUE INDEX `orders_imported` ON `orders` (`imported_number`,`imported_name`) WHERE imported_number IS NOT NULL;--> statement-breakpoint
ALTER TABLE `carts` ADD `currency` text;--> statement-breakpoint
ALTER TABLE `carts` ADD `vat_id` text;--> statement-breakpoint
ALTER TABLE `carts` ADD `vat_check` text;--> statement-breakpoint
ALTER TABLE `carts` ADD `place_keys` text;--> statement-breakpoint
ALTER TABLE `shipping_methods` ADD `postal_codes` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `shipping_methods` ADD `tax_follows_goods` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `shipping_methods` ADD `translations` text;--> statement-breakpoint
ALTER TABLE `pages` ADD `translated_titles` text;--> statement-breakpoint
ALTER TABLE `pages` ADD `translations` text;--> statement-breakpoint
INSERT INTO `change_log` (`stamp`) VALUES (hex(randomblob(8)));
--> statement-breakpoint
CREATE INDEX `descriptions_with_linked_pictures` ON `products` (`key`) WHERE instr(description, ' src="http') + instr(description, ' src="//') > 0;
