CREATE TABLE `api_keys` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`secret_hash` text NOT NULL,
	`hint` text NOT NULL,
	`scopes` text NOT NULL,
	`created_at` integer NOT NULL,
	`revoked_at` integer
);
--> statement-breakpoint
CREATE UNIQUE INDEX `api_keys_secretHash_unique` ON `api_keys` (`secret_hash`);--> statement-breakpoint
CREATE TABLE `sessions` (
	`token_hash` text PRIMARY KEY NOT NULL,
	`owner_id` text NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `sessions_by_owner` ON `sessions` (`owner_id`);--> statement-breakpoint
CREATE INDEX `sessions_by_expiry` ON `sessions` (`expires_at`);--> statement-breakpoint
CREATE TABLE `sign_in_attempts` (
	`key` text PRIMARY KEY NOT NULL,
	`count` integer NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `attempts_by_expiry` ON `sign_in_attempts` (`expires_at`);--> statement-breakpoint
CREATE TABLE `staff` (
	`id` text PRIMARY KEY NOT NULL,
	`email` text NOT NULL,
	`name` text NOT NULL,
	`role` text NOT NULL,
	`password_hash` text,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `staff_email_unique` ON `staff` (`email`);--> statement-breakpoint
CREATE TABLE `facet_counts` (
	`scope` text NOT NULL,
	`facet` text NOT NULL,
	`kind` text NOT NULL,
	`label` text NOT NULL,
	`count` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `facet_counts_by_scope` ON `facet_counts` (`scope`,`facet`);--> statement-breakpoint
CREATE INDEX `facet_counts_by_size` ON `facet_counts` (`scope`,`kind`,`count`);--> statement-breakpoint
CREATE INDEX `facet_counts_used_up` ON `facet_counts` (`count`) WHERE count = 0;--> statement-breakpoint
CREATE TABLE `listings` (
	`facet` text NOT NULL,
	`status` text NOT NULL,
	`product_key` integer NOT NULL,
	`price` integer NOT NULL,
	`sort_name` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `listings_by_age` ON `listings` (`facet`,`status`,`product_key`);--> statement-breakpoint
CREATE INDEX `listings_by_price` ON `listings` (`facet`,`status`,`price`,`product_key`);--> statement-breakpoint
CREATE INDEX `listings_by_name` ON `listings` (`facet`,`status`,`sort_name`,`product_key`);--> statement-breakpoint
CREATE TABLE `product_cards` (
	`product_key` integer PRIMARY KEY NOT NULL,
	`status` text NOT NULL,
	`price` integer NOT NULL,
	`in_stock` integer NOT NULL,
	`sort_name` text NOT NULL,
	`facets` text NOT NULL,
	`document` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `categories` (
	`id` text PRIMARY KEY NOT NULL,
	`parent_id` text,
	`name` text NOT NULL,
	`slug` text NOT NULL,
	`path` text NOT NULL,
	`slug_path` text NOT NULL,
	`lineage` text NOT NULL,
	`name_key` text NOT NULL,
	`path_key` text NOT NULL,
	`search_text` text NOT NULL,
	FOREIGN KEY (`parent_id`) REFERENCES `categories`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `categories_slugPath_unique` ON `categories` (`slug_path`);--> statement-breakpoint
CREATE UNIQUE INDEX `categories_pathKey_unique` ON `categories` (`path_key`);--> statement-breakpoint
CREATE INDEX `categories_by_parent` ON `categories` (`parent_id`,`name_key`);--> statement-breakpoint
CREATE INDEX `categories_by_name` ON `categories` (`name_key`);--> statement-breakpoint
CREATE INDEX `categories_by_slug` ON `categories` (`slug`);--> statement-breakpoint
CREATE TABLE `category_tree_version` (
	`id` integer PRIMARY KEY NOT NULL,
	`version` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `product_categories` (
	`product_id` text NOT NULL,
	`category_id` text NOT NULL,
	`position` integer NOT NULL,
	PRIMARY KEY(`product_id`, `category_id`),
	FOREIGN KEY (`product_id`) REFERENCES `products`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`category_id`) REFERENCES `categories`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `products_by_category` ON `product_categories` (`category_id`);--> statement-breakpoint
CREATE TABLE `product_images` (
	`id` text PRIMARY KEY NOT NULL,
	`product_id` text NOT NULL,
	`position` integer NOT NULL,
	`url` text NOT NULL,
	`source_url` text,
	`alt` text NOT NULL,
	`width` integer,
	`height` integer,
	FOREIGN KEY (`product_id`) REFERENCES `products`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `images_by_product` ON `product_images` (`product_id`,`position`);--> statement-breakpoint
CREATE INDEX `uploads_by_url` ON `product_images` (`url`) WHERE width IS NOT NULL;--> statement-breakpoint
CREATE TABLE `products` (
	`key` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`id` text NOT NULL,
	`handle` text,
	`source_id` text,
	`name` text NOT NULL,
	`slug` text NOT NULL,
	`description` text NOT NULL,
	`manufacturer` text,
	`condition` text NOT NULL,
	`status` text NOT NULL,
	`discontinued` integer NOT NULL,
	`tags` text NOT NULL,
	`sort_name` text NOT NULL,
	`manufacturer_key` text,
	`search_name` text NOT NULL,
	`search_text` text NOT NULL,
	`version` integer NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `products_id_unique` ON `products` (`id`);--> statement-breakpoint
CREATE INDEX `products_by_handle` ON `products` (`handle`) WHERE handle IS NOT NULL;--> statement-breakpoint
CREATE INDEX `products_by_source` ON `products` (`source_id`) WHERE source_id IS NOT NULL;--> statement-breakpoint
CREATE INDEX `products_by_slug` ON `products` (`slug`);--> statement-breakpoint
CREATE TABLE `variants` (
	`id` text PRIMARY KEY NOT NULL,
	`product_id` text NOT NULL,
	`position` integer NOT NULL,
	`sku` text,
	`barcode` text,
	`options` text NOT NULL,
	`unit_price` integer NOT NULL,
	`compare_at_price` integer,
	`tax_class` text NOT NULL,
	`weight_grams` integer NOT NULL,
	`image_id` text,
	`track_stock` integer NOT NULL,
	`units_in_stock` integer DEFAULT 0 NOT NULL,
	`units_in_order` integer DEFAULT 0 NOT NULL,
	`search_codes` text NOT NULL,
	`search_text` text NOT NULL,
	FOREIGN KEY (`product_id`) REFERENCES `products`(`id`) ON UPDATE no action ON DELETE no action,
	CONSTRAINT "price_not_negative" CHECK(unit_price >= 0),
	CONSTRAINT "stock_not_negative" CHECK(units_in_stock >= 0 AND units_in_order >= 0),
	CONSTRAINT "never_oversold" CHECK(NOT track_stock OR units_in_order <= units_in_stock)
);
--> statement-breakpoint
CREATE INDEX `variants_by_product` ON `variants` (`product_id`,`position`);--> statement-breakpoint
CREATE INDEX `variants_by_sku` ON `variants` (`sku`) WHERE sku IS NOT NULL;--> statement-breakpoint
CREATE INDEX `variants_by_stock` ON `variants` (`units_in_stock`,`id`) WHERE track_stock = 1;--> statement-breakpoint
CREATE INDEX `variants_by_availability` ON `variants` (units_in_stock - units_in_order,`id`) WHERE track_stock = 1;--> statement-breakpoint
CREATE TABLE `customer_addresses` (
	`id` text PRIMARY KEY NOT NULL,
	`customer_id` text NOT NULL,
	`address` text NOT NULL,
	`rank` integer NOT NULL,
	FOREIGN KEY (`customer_id`) REFERENCES `customers`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `addresses_by_customer` ON `customer_addresses` (`customer_id`,`rank`);--> statement-breakpoint
CREATE TABLE `customer_words` (
	`customer_id` text NOT NULL,
	`word` text NOT NULL,
	PRIMARY KEY(`customer_id`, `word`)
);
--> statement-breakpoint
CREATE INDEX `customers_by_word` ON `customer_words` (`word`,`customer_id`);--> statement-breakpoint
CREATE TABLE `customers` (
	`id` text PRIMARY KEY NOT NULL,
	`email` text NOT NULL,
	`name` text NOT NULL,
	`password_hash` text,
	`email_verified_at` integer,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `customers_email_unique` ON `customers` (`email`);--> statement-breakpoint
CREATE INDEX `customers_by_age` ON `customers` (`created_at`,`id`);--> statement-breakpoint
CREATE TABLE `fulfillments` (
	`id` text PRIMARY KEY NOT NULL,
	`order_id` text NOT NULL,
	`lines` text NOT NULL,
	`carrier` text,
	`tracking_number` text,
	`tracking_url` text,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`order_id`) REFERENCES `orders`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `fulfillments_by_order` ON `fulfillments` (`order_id`);--> statement-breakpoint
CREATE TABLE `order_lines` (
	`order_id` text NOT NULL,
	`position` integer NOT NULL,
	`id` text NOT NULL,
	`variant_id` text NOT NULL,
	`product_id` text NOT NULL,
	`quantity` integer NOT NULL,
	`unit_price` integer NOT NULL,
	`discount` integer NOT NULL,
	`tax` integer NOT NULL,
	`tax_percent` real NOT NULL,
	`total` integer NOT NULL,
	`name` text NOT NULL,
	`sku` text,
	`image_url` text,
	PRIMARY KEY(`order_id`, `position`),
	FOREIGN KEY (`order_id`) REFERENCES `orders`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `orders` (
	`number` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`version` integer NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	`status` text NOT NULL,
	`cancel_reason` text,
	`payment_status` text NOT NULL,
	`fulfillment_status` text NOT NULL,
	`amount_paid` integer NOT NULL,
	`amount_refunded` integer NOT NULL,
	`hold_expires_at` integer,
	`customer_id` text,
	`email` text NOT NULL,
	`currency` text NOT NULL,
	`prices_include_tax` integer NOT NULL,
	`subtotal` integer NOT NULL,
	`discount` integer NOT NULL,
	`shipping` integer NOT NULL,
	`shipping_tax` integer NOT NULL,
	`tax` integer NOT NULL,
	`total` integer NOT NULL,
	`payment_method` text NOT NULL,
	`card_sessions` text DEFAULT '[]' NOT NULL,
	`discount_id` text,
	`discount_code` text,
	`uses_discount` integer NOT NULL,
	`token` text NOT NULL,
	`language` text,
	`shipping_method_id` text NOT NULL,
	`shipping_method_name` text NOT NULL,
	`taxes` text NOT NULL,
	`shipping_address` text NOT NULL,
	`billing_address` text,
	`note` text,
	CONSTRAINT "never_overrefunded" CHECK(amount_refunded BETWEEN 0 AND amount_paid)
);
--> statement-breakpoint
CREATE UNIQUE INDEX `orders_id_unique` ON `orders` (`id`);--> statement-breakpoint
CREATE INDEX `orders_by_time` ON `orders` (`created_at`,`status`,`total`,`amount_refunded`);--> statement-breakpoint
CREATE INDEX `orders_by_state` ON `orders` (`status`,`payment_status`,`fulfillment_status`);--> statement-breakpoint
CREATE INDEX `orders_by_email` ON `orders` (`email`);--> statement-breakpoint
CREATE INDEX `orders_by_customer` ON `orders` (`customer_id`) WHERE customer_id IS NOT NULL;--> statement-breakpoint
CREATE INDEX `orders_by_hold` ON `orders` (`hold_expires_at`) WHERE hold_expires_at IS NOT NULL;--> statement-breakpoint
CREATE TABLE `payments` (
	`id` text PRIMARY KEY NOT NULL,
	`order_id` text NOT NULL,
	`method` text NOT NULL,
	`status` text NOT NULL,
	`amount` integer NOT NULL,
	`reference` text,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`order_id`) REFERENCES `orders`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `payments_by_order` ON `payments` (`order_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `payments_by_reference` ON `payments` (`reference`) WHERE reference IS NOT NULL;--> statement-breakpoint
CREATE TABLE `refunds` (
	`id` text PRIMARY KEY NOT NULL,
	`order_id` text NOT NULL,
	`method` text NOT NULL,
	`status` text NOT NULL,
	`amount` integer NOT NULL,
	`reference` text,
	`created_at` integer NOT NULL,
	`payment_id` text,
	`lines` text NOT NULL,
	`shipping` integer NOT NULL,
	FOREIGN KEY (`order_id`) REFERENCES `orders`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `refunds_by_order` ON `refunds` (`order_id`);--> statement-breakpoint
CREATE UNIQUE INDEX `refunds_by_reference` ON `refunds` (`reference`) WHERE reference IS NOT NULL;--> statement-breakpoint
CREATE TABLE `outbox` (
	`key` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`kind` text NOT NULL,
	`lane` text NOT NULL,
	`topic` text NOT NULL,
	`recipient` text,
	`payload` text NOT NULL,
	`status` text DEFAULT 'pending' NOT NULL,
	`attempts` integer DEFAULT 0 NOT NULL,
	`resends` integer DEFAULT 0 NOT NULL,
	`due_at` integer NOT NULL,
	`last_error` text,
	`queued_at` integer NOT NULL,
	`created_at` integer NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `outbox_id_unique` ON `outbox` (`id`);--> statement-breakpoint
CREATE INDEX `outbox_by_status` ON `outbox` (`status`,`lane`,`due_at`);--> statement-breakpoint
CREATE INDEX `outbox_by_expiry` ON `outbox` (`expires_at`);--> statement-breakpoint
CREATE TABLE `webhooks` (
	`id` text PRIMARY KEY NOT NULL,
	`url` text NOT NULL,
	`events` text NOT NULL,
	`enabled` integer NOT NULL,
	`secret` text NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `carts` (
	`id` text PRIMARY KEY NOT NULL,
	`customer_id` text,
	`order_id` text,
	`version` integer NOT NULL,
	`expires_at` integer NOT NULL,
	`lines` text NOT NULL,
	`email` text,
	`shipping_address` text,
	`billing_address` text,
	`shipping_method_id` text,
	`discount_code` text,
	`note` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `open_cart_of_customer` ON `carts` (`customer_id`) WHERE customer_id IS NOT NULL AND order_id IS NULL;--> statement-breakpoint
CREATE INDEX `carts_by_expiry` ON `carts` (`expires_at`);--> statement-breakpoint
CREATE TABLE `discounts` (
	`id` text PRIMARY KEY NOT NULL,
	`code` text NOT NULL,
	`code_key` text NOT NULL,
	`type` text NOT NULL,
	`millionths` integer,
	`amount` integer,
	`active` integer NOT NULL,
	`min_subtotal` integer,
	`starts_at` integer,
	`ends_at` integer,
	`uses` integer DEFAULT 0 NOT NULL,
	`max_uses` integer,
	`max_uses_per_customer` integer,
	`product_ids` text NOT NULL,
	`category_ids` text NOT NULL,
	`created_at` integer NOT NULL,
	CONSTRAINT "never_overused" CHECK(uses >= 0 AND uses <= coalesce(max_uses, uses))
);
--> statement-breakpoint
CREATE UNIQUE INDEX `discounts_codeKey_unique` ON `discounts` (`code_key`);--> statement-breakpoint
CREATE TABLE `shipping_methods` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`countries` text NOT NULL,
	`price` integer NOT NULL,
	`price_per_kg` integer NOT NULL,
	`free_above` integer,
	`min_weight_grams` integer,
	`max_weight_grams` integer,
	`tax_class` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `tax_rates` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`country` text NOT NULL,
	`region` text,
	`region_key` text NOT NULL,
	`tax_class` text NOT NULL,
	`millionths` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `tax_rates_by_place` ON `tax_rates` (`country`,`region_key`,`tax_class`);--> statement-breakpoint
CREATE TABLE `staging_areas` (
	`id` text PRIMARY KEY NOT NULL,
	`kind` text NOT NULL,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `stock_movements` (
	`id` integer PRIMARY KEY NOT NULL,
	`at` integer NOT NULL,
	`variant_id` text NOT NULL,
	`kind` text NOT NULL,
	`delta` integer NOT NULL,
	`order_delta` integer NOT NULL,
	`reason` text NOT NULL,
	`order_id` text,
	`actor_name` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `movements_by_variant` ON `stock_movements` (`variant_id`);--> statement-breakpoint
CREATE INDEX `movements_by_kind` ON `stock_movements` (`kind`) WHERE kind <> 'order';--> statement-breakpoint
CREATE TABLE `discarded_uploads` (
	`url` text PRIMARY KEY NOT NULL,
	`due_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `discarded_uploads_by_time` ON `discarded_uploads` (`due_at`);--> statement-breakpoint
CREATE TABLE `logo` (
	`id` integer PRIMARY KEY NOT NULL,
	`url` text NOT NULL,
	`width` integer NOT NULL,
	`height` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `pages` (
	`id` text PRIMARY KEY NOT NULL,
	`slug` text NOT NULL,
	`title` text NOT NULL,
	`published` integer NOT NULL,
	`position` integer NOT NULL,
	`updated_at` integer NOT NULL,
	`body` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `pages_slug_unique` ON `pages` (`slug`);--> statement-breakpoint
CREATE TABLE `audit_entries` (
	`id` integer PRIMARY KEY NOT NULL,
	`at` integer NOT NULL,
	`actor_type` text NOT NULL,
	`actor_id` text NOT NULL,
	`actor_name` text NOT NULL,
	`action` text NOT NULL,
	`subject_type` text NOT NULL,
	`subject_id` text NOT NULL,
	`changes` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `audit_by_time` ON `audit_entries` (`at`);--> statement-breakpoint
CREATE INDEX `audit_by_actor` ON `audit_entries` (`actor_id`,`at`);--> statement-breakpoint
CREATE INDEX `audit_by_type` ON `audit_entries` (`subject_type`,`at`) WHERE subject_type <> 'order';--> statement-breakpoint
CREATE INDEX `audit_by_subject` ON `audit_entries` (`subject_id`,`at`);--> statement-breakpoint
CREATE TABLE `database_owner` (
	`id` integer PRIMARY KEY NOT NULL,
	`shop` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `guards` (
	`holds` integer NOT NULL,
	CONSTRAINT "guard" CHECK(holds = 1)
);
--> statement-breakpoint
CREATE TABLE `idempotency_keys` (
	`key` text PRIMARY KEY NOT NULL,
	`fingerprint` text NOT NULL,
	`result` text,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `idempotency_by_expiry` ON `idempotency_keys` (`expires_at`);--> statement-breakpoint
CREATE TABLE `settings` (
	`id` integer PRIMARY KEY NOT NULL,
	`document` text NOT NULL,
	`version` integer NOT NULL
);
