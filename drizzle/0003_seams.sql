CREATE TABLE `arrangements` (
	`name` text PRIMARY KEY NOT NULL,
	`mentions` text NOT NULL,
	`content` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `book_entries` (
	`id` integer PRIMARY KEY NOT NULL,
	`at` integer NOT NULL,
	`day` text NOT NULL,
	`order_id` text NOT NULL,
	`document_id` text,
	`kind` text NOT NULL,
	`line_id` text,
	`product_id` text,
	`method` text,
	`units` integer NOT NULL,
	`currency` text NOT NULL,
	`net` integer NOT NULL,
	`tax` integer NOT NULL,
	`tax_name` text,
	`tax_percent` real,
	`country` text,
	`region` text,
	FOREIGN KEY (`order_id`) REFERENCES `orders`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `entries_by_order` ON `book_entries` (`order_id`);--> statement-breakpoint
CREATE INDEX `entries_by_time` ON `book_entries` (`at`);--> statement-breakpoint
CREATE TABLE `book_keys` (
	`kind` text NOT NULL,
	`key` text NOT NULL,
	`name` text NOT NULL,
	`first_day` text NOT NULL,
	`last_day` text NOT NULL,
	PRIMARY KEY(`kind`, `key`)
);
--> statement-breakpoint
CREATE INDEX `keys_by_last_day` ON `book_keys` (`kind`,`last_day`);--> statement-breakpoint
CREATE TABLE `book_sums` (
	`kind` text NOT NULL,
	`key` text NOT NULL,
	`day` text NOT NULL,
	`count` integer NOT NULL,
	`net` integer NOT NULL,
	`tax` integer NOT NULL,
	PRIMARY KEY(`kind`, `key`, `day`)
);
--> statement-breakpoint
CREATE TABLE `documents` (
	`id` text PRIMARY KEY NOT NULL,
	`order_id` text NOT NULL,
	`type` text NOT NULL,
	`number` integer NOT NULL,
	`issued_at` integer NOT NULL,
	`day` text NOT NULL,
	`total` integer NOT NULL,
	`content` text NOT NULL,
	FOREIGN KEY (`order_id`) REFERENCES `orders`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `documents_by_number` ON `documents` (`type`,`number`);--> statement-breakpoint
CREATE INDEX `documents_by_order` ON `documents` (`order_id`);--> statement-breakpoint
CREATE INDEX `documents_by_day` ON `documents` (`day`);--> statement-breakpoint
CREATE TABLE `higher_prices` (
	`facet` text NOT NULL,
	`status` text NOT NULL,
	`price` integer NOT NULL,
	`product_key` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `higher_prices_by_price` ON `higher_prices` (`facet`,`status`,`price`,`product_key`);--> statement-breakpoint
CREATE INDEX `higher_prices_by_product` ON `higher_prices` (`product_key`);--> statement-breakpoint
CREATE TABLE `search_words` (
	`word` text PRIMARY KEY NOT NULL,
	`first` text NOT NULL,
	`last` text NOT NULL,
	`length` integer NOT NULL,
	`count` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `search_words_by_first` ON `search_words` (`first`,`length`);--> statement-breakpoint
CREATE INDEX `search_words_by_last` ON `search_words` (`last`,`length`);--> statement-breakpoint
CREATE INDEX `search_words_used_up` ON `search_words` (`count`) WHERE count = 0;--> statement-breakpoint
CREATE TABLE `category_places` (
	`category_id` text NOT NULL,
	`product_key` integer NOT NULL,
	`position` integer NOT NULL,
	PRIMARY KEY(`category_id`, `product_key`),
	FOREIGN KEY (`category_id`) REFERENCES `categories`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`product_key`) REFERENCES `products`(`key`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `places_in_order` ON `category_places` (`category_id`,`position`);--> statement-breakpoint
CREATE INDEX `places_by_product` ON `category_places` (`product_key`);--> statement-breakpoint
CREATE TABLE `erasures` (
	`id` text PRIMARY KEY NOT NULL,
	`customer_ids` text NOT NULL,
	`order_ids` text NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `returns` (
	`id` text PRIMARY KEY NOT NULL,
	`order_id` text NOT NULL,
	`status` text NOT NULL,
	`requested_by` text NOT NULL,
	`lines` text NOT NULL,
	`reason` text,
	`instructions` text,
	`decline_reason` text,
	`refund_id` text,
	`replacements` text NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	FOREIGN KEY (`order_id`) REFERENCES `orders`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `returns_by_order` ON `returns` (`order_id`);--> statement-breakpoint
CREATE INDEX `returns_by_status` ON `returns` (`status`,`created_at`,`id`);--> statement-breakpoint
CREATE TABLE `sale_prices` (
	`variant_id` text PRIMARY KEY NOT NULL,
	`product_id` text NOT NULL,
	`price` integer NOT NULL,
	`regular_price` integer NOT NULL,
	`regular_compare_at_price` integer,
	FOREIGN KEY (`variant_id`) REFERENCES `variants`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `sale_prices_by_product` ON `sale_prices` (`product_id`);--> statement-breakpoint
CREATE TABLE `sale_progress` (
	`id` integer PRIMARY KEY NOT NULL,
	`terms` text NOT NULL,
	`reached_key` integer
);
--> statement-breakpoint
CREATE TABLE `sale_targets` (
	`target` text NOT NULL,
	`sale_id` text NOT NULL,
	`millionths` integer,
	`amount` integer,
	PRIMARY KEY(`target`, `sale_id`)
);
--> statement-breakpoint
CREATE TABLE `sales` (
	`id` text PRIMARY KEY NOT NULL,
	`name` text NOT NULL,
	`millionths` integer,
	`amount` integer,
	`starts_at` integer NOT NULL,
	`ends_at` integer,
	`product_ids` text NOT NULL,
	`category_ids` text NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `redirects` (
	`id` text PRIMARY KEY NOT NULL,
	`path` text NOT NULL,
	`target` text NOT NULL,
	`target_key` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `redirects_path_unique` ON `redirects` (`path`);--> statement-breakpoint
CREATE INDEX `redirects_by_target` ON `redirects` (`target_key`);--> statement-breakpoint
CREATE TABLE `synonym_words` (
	`synonym_id` text NOT NULL,
	`position` integer NOT NULL,
	`word` text NOT NULL,
	`key` text NOT NULL,
	`phrases` text NOT NULL,
	PRIMARY KEY(`synonym_id`, `position`)
);
--> statement-breakpoint
CREATE INDEX `synonyms_by_key` ON `synonym_words` (`key`);--> statement-breakpoint
DROP INDEX `payments_by_reference`;--> statement-breakpoint
CREATE UNIQUE INDEX `payments_by_reference` ON `payments` (`reference`,`method`) WHERE reference IS NOT NULL;--> statement-breakpoint
DROP INDEX `refunds_by_reference`;--> statement-breakpoint
ALTER TABLE `refunds` ADD `goodwill` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
CREATE UNIQUE INDEX `refunds_by_reference` ON `refunds` (`reference`,`method`) WHERE reference IS NOT NULL;--> statement-breakpoint
ALTER TABLE `product_cards` ADD `words` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `categories` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE `categories` ADD `image` text;--> statement-breakpoint
ALTER TABLE `categories` ADD `seo_title` text;--> statement-breakpoint
ALTER TABLE `categories` ADD `seo_description` text;--> statement-breakpoint
ALTER TABLE `categories` ADD `description` text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE `products` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE `products` ADD `search_terms` text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE `products` ADD `search_words` text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE `products` ADD `index_version` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `products` ADD `seo_title` text;--> statement-breakpoint
ALTER TABLE `products` ADD `seo_description` text;--> statement-breakpoint
CREATE INDEX `products_by_index_version` ON `products` (`index_version`);--> statement-breakpoint
CREATE INDEX `products_by_change` ON `products` (`updated_at`);--> statement-breakpoint
ALTER TABLE `variants` ADD `requires_shipping` integer DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE `variants` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE `variants` ADD `search_terms` text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE `customers` ADD `updated_at` integer;--> statement-breakpoint
ALTER TABLE `customers` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
CREATE INDEX `customers_by_change` ON `customers` (`updated_at`,`id`) WHERE updated_at <> created_at;--> statement-breakpoint
ALTER TABLE `orders` ADD `balance` integer;--> statement-breakpoint
ALTER TABLE `orders` ADD `booked` text;--> statement-breakpoint
ALTER TABLE `orders` ADD `predates_books` integer DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE `orders` ADD `discounts` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `orders` ADD `pickup` text;--> statement-breakpoint
ALTER TABLE `orders` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
CREATE INDEX `orders_by_change` ON `orders` (`updated_at`) WHERE updated_at <> created_at;--> statement-breakpoint
CREATE INDEX `orders_owing` ON `orders` (`number`) WHERE balance < 0;--> statement-breakpoint
CREATE INDEX `orders_unbooked` ON `orders` (`number`) WHERE booked IS NULL;--> statement-breakpoint
CREATE INDEX `orders_before_books` ON `orders` (`number`) WHERE predates_books;--> statement-breakpoint
ALTER TABLE `carts` ADD `metadata` text DEFAULT '{}' NOT NULL;--> statement-breakpoint
ALTER TABLE `discounts` ADD `automatic` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `discounts` ADD `combines` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `discounts` ADD `buy_quantity` integer;--> statement-breakpoint
ALTER TABLE `discounts` ADD `get_quantity` integer;--> statement-breakpoint
ALTER TABLE `discounts` ADD `get_product_ids` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE `discounts` ADD `get_category_ids` text DEFAULT '[]' NOT NULL;--> statement-breakpoint
CREATE INDEX `automatic_discounts` ON `discounts` (`active`,`id`) WHERE automatic;--> statement-breakpoint
ALTER TABLE `shipping_methods` ADD `pickup` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `shipping_methods` ADD `pickup_address` text;--> statement-breakpoint
ALTER TABLE `shipping_methods` ADD `pickup_instructions` text;--> statement-breakpoint
ALTER TABLE `shipping_methods` ADD `pickup_region` text;--> statement-breakpoint
ALTER TABLE `pages` ADD `policy` text;--> statement-breakpoint
ALTER TABLE `pages` ADD `seo_title` text;--> statement-breakpoint
ALTER TABLE `pages` ADD `seo_description` text;--> statement-breakpoint
CREATE TRIGGER book_entries_are_never_changed BEFORE UPDATE ON book_entries
BEGIN SELECT RAISE(ABORT, 'The books are append-only'); END;
--> statement-breakpoint
CREATE TRIGGER book_entries_are_never_deleted BEFORE DELETE ON book_entries
BEGIN SELECT RAISE(ABORT, 'The books are append-only'); END;
--> statement-breakpoint
CREATE TRIGGER documents_are_never_changed BEFORE UPDATE ON documents
BEGIN SELECT RAISE(ABORT, 'Issued documents never change'); END;
--> statement-breakpoint
CREATE TRIGGER documents_are_never_deleted BEFORE DELETE ON documents
BEGIN SELECT RAISE(ABORT, 'Issued documents never change'); END;
--> statement-breakpoint
DROP TRIGGER audit_entries_are_never_changed;
--> statement-breakpoint
CREATE TRIGGER audit_entries_are_only_redacted BEFORE UPDATE ON audit_entries
WHEN (new.id, new.at, new.actor_type, new.actor_id, new.action, new.subject_type, new.subject_id)
    IS NOT (old.id, old.at, old.actor_type, old.actor_id, old.action, old.subject_type, old.subject_id)
  OR (new.actor_name <> old.actor_name AND (old.actor_type <> 'customer' OR new.actor_name <> '[erased]'))
  OR (new.changes <> old.changes AND (
    (SELECT json_group_array(key) FROM json_each(new.changes)) <> (SELECT json_group_array(key) FROM json_each(old.changes))
    OR EXISTS (SELECT 1 FROM json_each(new.changes) n JOIN json_each(old.changes) o ON o.key = n.key
      WHERE json(n.value) <> json(o.value) AND json(n.value) NOT IN (json_set(o.value, '$.before', '[erased]'),
        json_set(o.value, '$.after', '[erased]'), json_set(o.value, '$.before', '[erased]', '$.after', '[erased]')))))
BEGIN SELECT RAISE(ABORT, 'The audit log is append-only'); END;
--> statement-breakpoint
DROP TRIGGER stock_movements_are_never_changed;
--> statement-breakpoint
CREATE TRIGGER stock_movements_are_only_redacted BEFORE UPDATE ON stock_movements
WHEN new.actor_name <> '[erased]' OR old.order_id IS NULL
  OR (new.id, new.at, new.variant_id, new.kind, new.delta, new.order_delta, new.reason, new.order_id)
    IS NOT (old.id, old.at, old.variant_id, old.kind, old.delta, old.order_delta, old.reason, old.order_id)
BEGIN SELECT RAISE(ABORT, 'The stock ledger is append-only'); END;
--> statement-breakpoint
CREATE VIRTUAL TABLE order_search USING fts5(names, email, goods, parcels, phones, month, tokenize = "unicode61 remove_diacritics 0 categories 'L* N* M* Co'", prefix = '1 2 3 4', columnsize = 0);
--> statement-breakpoint
INSERT INTO order_search (order_search, rank) VALUES ('secure-delete', 1);
