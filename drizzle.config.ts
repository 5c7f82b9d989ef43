import { defineConfig } from "drizzle-kit";

export default defineConfig({ dialect: "sqlite", schema: "./src/registry/store/schema/*.ts", out: "./migrations" });
