CREATE VIRTUAL TABLE product_search USING fts5(name, codes, body, tokenize = "unicode61 remove_diacritics 0 categories 'L* N* M* Co'", prefix = '2 3');
--> statement-breakpoint
CREATE TRIGGER stock_movements_are_never_changed BEFORE UPDATE ON stock_movements
BEGIN SELECT RAISE(ABORT, 'The stock ledger is append-only'); END;
--> statement-breakpoint
CREATE TRIGGER stock_movements_are_never_deleted BEFORE DELETE ON stock_movements
BEGIN SELECT RAISE(ABORT, 'The stock ledger is append-only'); END;
--> statement-breakpoint
CREATE TRIGGER audit_entries_are_never_changed BEFORE UPDATE ON audit_entries
BEGIN SELECT RAISE(ABORT, 'The audit log is append-only'); END;
--> statement-breakpoint
CREATE TRIGGER audit_entries_are_never_deleted BEFORE DELETE ON audit_entries
BEGIN SELECT RAISE(ABORT, 'The audit log is append-only'); END;
--> statement-breakpoint
INSERT INTO shipping_methods (id, name, countries, price, price_per_kg, tax_class) VALUES ('ship_0', 'Free shipping', '[]', 0, 0, 'standard');
