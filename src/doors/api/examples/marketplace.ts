// The marketplace in which the examples of the OpenAPI document take place.

export const EXAMPLE_ORIGIN = "https://skills.example.com";
export const EXAMPLE_USERNAME = "docs-team";
export const EXAMPLE_TIME = "2026-12-01T09:30:00.000Z";
