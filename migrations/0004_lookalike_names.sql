ALTER TABLE `accounts` ADD `resembles` text;--> statement-breakpoint
ALTER TABLE `skills` ADD `resembles_id` text;