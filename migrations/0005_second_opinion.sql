ALTER TABLE `versions` ADD `opinion` text;--> statement-breakpoint
ALTER TABLE `versions` ADD `opinion_due_at` integer DEFAULT 0;--> statement-breakpoint
CREATE INDEX `versions_by_opinion` ON `versions` (`opinion_due_at`) WHERE opinion_due_at is not null;