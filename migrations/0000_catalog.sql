CREATE TABLE `accounts` (
	`id` text PRIMARY KEY NOT NULL,
	`username` text NOT NULL,
	`email` text,
	`role` text NOT NULL,
	`status` text NOT NULL,
	`stored_bytes` integer DEFAULT 0 NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `accounts_username_unique` ON `accounts` (`username`);--> statement-breakpoint
CREATE UNIQUE INDEX `accounts_email_unique` ON `accounts` (`email`);--> statement-breakpoint
CREATE INDEX `accounts_by_standing` ON `accounts` (`status`,`role`,`created_at`);--> statement-breakpoint
CREATE TABLE `credentials` (
	`id` text PRIMARY KEY NOT NULL,
	`account_id` text NOT NULL,
	`kind` text NOT NULL,
	`hash` text NOT NULL,
	`prefix` text NOT NULL,
	`label` text NOT NULL,
	`scopes` text NOT NULL,
	`parent_id` text,
	`created_at` integer NOT NULL,
	`expires_at` integer,
	`revoked_at` integer,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `credentials_hash_unique` ON `credentials` (`hash`);--> statement-breakpoint
CREATE INDEX `credentials_by_account` ON `credentials` (`account_id`);--> statement-breakpoint
CREATE INDEX `credentials_by_expiry` ON `credentials` (`expires_at`);--> statement-breakpoint
CREATE TABLE `device_logins` (
	`hash` text PRIMARY KEY NOT NULL,
	`user_code` text NOT NULL,
	`label` text NOT NULL,
	`status` text NOT NULL,
	`account_id` text,
	`scopes` text,
	`expires_at` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `device_logins_user_code_unique` ON `device_logins` (`user_code`);--> statement-breakpoint
CREATE TABLE `mail_links` (
	`hash` text PRIMARY KEY NOT NULL,
	`account_id` text NOT NULL,
	`purpose` text NOT NULL,
	`expires_at` integer NOT NULL,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `mail_links_by_account` ON `mail_links` (`account_id`);--> statement-breakpoint
CREATE INDEX `mail_links_by_expiry` ON `mail_links` (`expires_at`);--> statement-breakpoint
CREATE TABLE `quota_usage` (
	`day` integer NOT NULL,
	`subject` text NOT NULL,
	`used` integer NOT NULL,
	PRIMARY KEY(`day`, `subject`)
);
--> statement-breakpoint
CREATE TABLE `collection_items` (
	`collection_id` text NOT NULL,
	`skill_id` text NOT NULL,
	`version_id` text,
	`position` integer NOT NULL,
	PRIMARY KEY(`collection_id`, `skill_id`),
	FOREIGN KEY (`collection_id`) REFERENCES `collections`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `collection_readers` (
	`collection_id` text NOT NULL,
	`account_id` text NOT NULL,
	PRIMARY KEY(`collection_id`, `account_id`),
	FOREIGN KEY (`collection_id`) REFERENCES `collections`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `collection_readers_by_account` ON `collection_readers` (`account_id`);--> statement-breakpoint
CREATE TABLE `collections` (
	`id` text PRIMARY KEY NOT NULL,
	`owner_id` text NOT NULL,
	`name` text NOT NULL,
	`title` text NOT NULL,
	`description` text NOT NULL,
	`is_private` integer DEFAULT false NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	FOREIGN KEY (`owner_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `collections_by_owner` ON `collections` (`owner_id`,`name`);--> statement-breakpoint
CREATE INDEX `collections_updated` ON `collections` (`is_private`,`updated_at`);--> statement-breakpoint
CREATE TABLE `daily_downloads` (
	`skill_id` text NOT NULL,
	`day` integer NOT NULL,
	`downloads` integer NOT NULL,
	`recent` integer DEFAULT true NOT NULL,
	PRIMARY KEY(`skill_id`, `day`),
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `daily_downloads_recent` ON `daily_downloads` (`day`) WHERE recent = 1;--> statement-breakpoint
CREATE TABLE `download_marks` (
	`day` integer NOT NULL,
	`version_id` text NOT NULL,
	`client` text NOT NULL,
	PRIMARY KEY(`day`, `version_id`, `client`)
);
--> statement-breakpoint
CREATE TABLE `reviews` (
	`id` text PRIMARY KEY NOT NULL,
	`skill_id` text NOT NULL,
	`version_id` text NOT NULL,
	`account_id` text NOT NULL,
	`rating` integer NOT NULL,
	`comment` text,
	`reviewer_type` text NOT NULL,
	`created_at` integer NOT NULL,
	`updated_at` integer NOT NULL,
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `reviews_one_each` ON `reviews` (`account_id`,`version_id`);--> statement-breakpoint
CREATE INDEX `reviews_by_skill` ON `reviews` (`skill_id`,`updated_at`);--> statement-breakpoint
CREATE TABLE `stars` (
	`account_id` text NOT NULL,
	`skill_id` text NOT NULL,
	`created_at` integer NOT NULL,
	PRIMARY KEY(`account_id`, `skill_id`),
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `bookmarks` (
	`task` text PRIMARY KEY NOT NULL,
	`position` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `search_documents` (
	`version_id` text PRIMARY KEY NOT NULL,
	`analyser` integer NOT NULL,
	`name` text NOT NULL,
	`sketch` text,
	`outline` text NOT NULL,
	`facets` text NOT NULL,
	`marks` text NOT NULL,
	`keywords` text NOT NULL,
	`terms` text NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `search_entries` (
	`number` integer PRIMARY KEY NOT NULL,
	`space` integer NOT NULL,
	`version_id` text NOT NULL,
	`family` text,
	`is_copy` integer NOT NULL,
	`facets` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `search_misses` (
	`topic` text NOT NULL,
	`asker` text NOT NULL,
	`query` text NOT NULL,
	`asked_at` integer NOT NULL,
	PRIMARY KEY(`topic`, `asker`)
);
--> statement-breakpoint
CREATE INDEX `search_misses_by_time` ON `search_misses` (`asked_at`);--> statement-breakpoint
CREATE TABLE `search_terms` (
	`term` text PRIMARY KEY NOT NULL,
	`skills` integer NOT NULL
);
--> statement-breakpoint
CREATE INDEX `search_terms_capabilities` ON `search_terms` (`skills`) WHERE term > ':capability:' and term < ':capability~';--> statement-breakpoint
CREATE TABLE `bare_names` (
	`name` text PRIMARY KEY NOT NULL,
	`skill_id` text NOT NULL,
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `category_counts` (
	`category` text PRIMARY KEY NOT NULL,
	`skills` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `packages` (
	`version_id` text NOT NULL,
	`format` text NOT NULL,
	`sha256` text NOT NULL,
	`size` integer NOT NULL,
	`converter_version` text,
	PRIMARY KEY(`version_id`, `format`),
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `skill_members` (
	`skill_id` text NOT NULL,
	`account_id` text NOT NULL,
	`role` text NOT NULL,
	PRIMARY KEY(`skill_id`, `account_id`),
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`account_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `skill_members_by_account` ON `skill_members` (`account_id`);--> statement-breakpoint
CREATE TABLE `skill_names` (
	`owner_id` text NOT NULL,
	`name` text NOT NULL,
	`skill_id` text NOT NULL,
	PRIMARY KEY(`owner_id`, `name`),
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `skill_names_by_skill` ON `skill_names` (`skill_id`);--> statement-breakpoint
CREATE TABLE `skills` (
	`number` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`id` text NOT NULL,
	`owner_id` text NOT NULL,
	`name` text NOT NULL,
	`is_private` integer DEFAULT false NOT NULL,
	`pinned_version_id` text,
	`deprecation` text,
	`successor_id` text,
	`transfer_to_id` text,
	`created_at` integer NOT NULL,
	`latest_version_id` text,
	`trust` text,
	`listed` integer DEFAULT false NOT NULL,
	`category` text DEFAULT '' NOT NULL,
	`updated_at` integer NOT NULL,
	`download_count` integer DEFAULT 0 NOT NULL,
	`downloads_7d` integer DEFAULT 0 NOT NULL,
	`rating_count` integer DEFAULT 0 NOT NULL,
	`rating_hundredths` integer DEFAULT 0 NOT NULL,
	`star_count` integer DEFAULT 0 NOT NULL,
	FOREIGN KEY (`owner_id`) REFERENCES `accounts`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `skills_id_unique` ON `skills` (`id`);--> statement-breakpoint
CREATE UNIQUE INDEX `skills_by_owner` ON `skills` (`owner_id`,`name`);--> statement-breakpoint
CREATE INDEX `skills_by_name` ON `skills` (`name`);--> statement-breakpoint
CREATE INDEX `skills_by_transfer` ON `skills` (`transfer_to_id`) WHERE transfer_to_id is not null;--> statement-breakpoint
CREATE INDEX `skills_newest` ON `skills` (`listed`,`created_at`);--> statement-breakpoint
CREATE INDEX `skills_updated` ON `skills` (`listed`,`updated_at`);--> statement-breakpoint
CREATE INDEX `skills_downloads` ON `skills` (`listed`,`download_count`);--> statement-breakpoint
CREATE INDEX `skills_trending` ON `skills` (`listed`,`downloads_7d`);--> statement-breakpoint
CREATE INDEX `skills_rating` ON `skills` (`listed`,`rating_hundredths`);--> statement-breakpoint
CREATE INDEX `skills_stars` ON `skills` (`listed`,`star_count`);--> statement-breakpoint
CREATE INDEX `skills_category_newest` ON `skills` (`listed`,`category`,`created_at`);--> statement-breakpoint
CREATE INDEX `skills_category_downloads` ON `skills` (`listed`,`category`,`download_count`);--> statement-breakpoint
CREATE INDEX `skills_category_rating` ON `skills` (`listed`,`category`,`rating_hundredths`);--> statement-breakpoint
CREATE TABLE `version_contents` (
	`version_id` text PRIMARY KEY NOT NULL,
	`warnings` text NOT NULL,
	`files` text NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `versions` (
	`id` text PRIMARY KEY NOT NULL,
	`skill_id` text NOT NULL,
	`number` text NOT NULL,
	`sort_key` text NOT NULL,
	`is_prerelease` integer DEFAULT false NOT NULL,
	`digest` text NOT NULL,
	`publisher_id` text NOT NULL,
	`agent_name` text,
	`agent_provider` text,
	`file_count` integer NOT NULL,
	`unpacked_size` integer NOT NULL,
	`token_estimate` integer NOT NULL,
	`created_at` integer NOT NULL,
	`withdrawn_at` integer,
	`download_count` integer DEFAULT 0 NOT NULL,
	`status` text NOT NULL,
	`decided_status` text,
	`scan_id` text,
	`scanner_version` text,
	`review_priority` integer,
	`uses_network` integer DEFAULT false NOT NULL,
	`uses_filesystem` integer DEFAULT false NOT NULL,
	`uses_subprocess` integer DEFAULT false NOT NULL,
	`uses_env_vars` integer DEFAULT false NOT NULL,
	`conversion_blockers` text NOT NULL,
	`source` text,
	`manifest` text NOT NULL,
	FOREIGN KEY (`skill_id`) REFERENCES `skills`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `versions_by_number` ON `versions` (`skill_id`,`sort_key`);--> statement-breakpoint
CREATE INDEX `versions_by_digest` ON `versions` (`digest`);--> statement-breakpoint
CREATE INDEX `versions_by_agent` ON `versions` (`agent_name`) WHERE agent_name is not null;--> statement-breakpoint
CREATE INDEX `versions_by_scanner` ON `versions` (`scanner_version`);--> statement-breakpoint
CREATE INDEX `versions_to_review` ON `versions` (review_priority desc,`created_at`) WHERE review_priority is not null;--> statement-breakpoint
CREATE TABLE `audit_log` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`created_at` integer NOT NULL,
	`actor` text NOT NULL,
	`action` text NOT NULL,
	`subject` text NOT NULL,
	`digest` text,
	`reason` text,
	`details` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `blocked_digests` (
	`digest` text PRIMARY KEY NOT NULL,
	`created_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `cases` (
	`id` text PRIMARY KEY NOT NULL,
	`kind` text NOT NULL,
	`version_id` text NOT NULL,
	`author_id` text,
	`message` text NOT NULL,
	`created_at` integer NOT NULL,
	`closed_at` integer,
	`resolution` text,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `cases_by_version` ON `cases` (`version_id`);--> statement-breakpoint
CREATE INDEX `cases_by_author` ON `cases` (`author_id`);--> statement-breakpoint
CREATE INDEX `cases_by_state` ON `cases` (`closed_at`,`created_at`);--> statement-breakpoint
CREATE TABLE `decisions` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`version_id` text NOT NULL,
	`digest` text NOT NULL,
	`action` text NOT NULL,
	`status` text NOT NULL,
	`reason` text NOT NULL,
	`actor_id` text NOT NULL,
	`created_at` integer NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `decisions_by_version` ON `decisions` (`version_id`);--> statement-breakpoint
CREATE TABLE `jobs` (
	`id` text PRIMARY KEY NOT NULL,
	`version_id` text NOT NULL,
	`kind` text NOT NULL,
	`status` text NOT NULL,
	`attempts` integer DEFAULT 0 NOT NULL,
	`created_at` integer NOT NULL,
	`touched_at` integer NOT NULL,
	`started_at` integer,
	`finished_at` integer,
	`error` text,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `jobs_by_version` ON `jobs` (`version_id`,`created_at`);--> statement-breakpoint
CREATE INDEX `jobs_by_status` ON `jobs` (`status`,`touched_at`);--> statement-breakpoint
CREATE UNIQUE INDEX `jobs_one_open` ON `jobs` (`version_id`) WHERE finished_at is null;--> statement-breakpoint
CREATE TABLE `scans` (
	`id` text PRIMARY KEY NOT NULL,
	`version_id` text NOT NULL,
	`created_at` integer NOT NULL,
	`notes` text NOT NULL,
	`gained` text,
	`report` text NOT NULL,
	FOREIGN KEY (`version_id`) REFERENCES `versions`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `signing_keys` (
	`generation` integer PRIMARY KEY NOT NULL,
	`public_key` text NOT NULL,
	`sealed_private_key` text,
	`endorsement` text,
	`created_at` integer NOT NULL
);
