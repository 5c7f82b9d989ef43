CREATE TABLE `erased_versions` (
	`id` text PRIMARY KEY NOT NULL,
	`skill_id` text NOT NULL,
	`number` text NOT NULL,
	`sort_key` text NOT NULL,
	`digest` text NOT NULL,
	`decided_status` text,
	`erased_at` integer NOT NULL,
	`purge_at` integer,
	`staged_keys` text,
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `erased_versions_by_number` ON `erased_versions` (`skill_id`,`sort_key`);--> statement-breakpoint
CREATE INDEX `erased_versions_to_purge` ON `erased_versions` (`purge_at`) WHERE purge_at is not null;--> statement-breakpoint
ALTER TABLE `versions` ADD `owner_download_count` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `versions` ADD `pin_asked_at` integer;--> statement-breakpoint
CREATE INDEX `versions_to_pin` ON `versions` (`skill_id`,`pin_asked_at`) WHERE pin_asked_at is not null;