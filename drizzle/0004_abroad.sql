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
ALTER TABLE `pages` ADD `translated_titles` text;--> statement-breakpoint
ALTER TABLE `pages` ADD `translations` text;