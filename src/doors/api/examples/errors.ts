import { Problem, type ProblemStatus } from "../../../problems.ts";
import { problemDetails } from "../../http/problem.ts";
import { EXAMPLE_ORIGIN } from "./marketplace.ts";

const REQUEST_ID = "cc62a26b-534b-4f6d-a0d5-10cc1730a610";

/** A typical error with this status, for the statuses that a client meets most. */
export function errorExample(status: ProblemStatus): object | undefined {
  const typical = [
    new Problem("VALIDATION_FAILED", "limit: Too small: expected number to be >=1.", {
      errors: [{ field: "limit", message: "Too small: expected number to be >=1" }],
    }),
    new Problem("AUTHENTICATION_REQUIRED", "This needs an account.", {
      fix: "Send an API key as X-API-KEY or as a Bearer token.",
    }),
    new Problem("FORBIDDEN", "Only an administrator may do this."),
    new Problem("SKILL_NOT_FOUND", "No skill has that id or name.", {
      fix: "Search for it, or give it as owner%2Fname.",
    }),
    new Problem("VERSION_CONFLICT", "Version 1.0.0 exists with other files, and versions never change.", {
      file: "SKILL.md",
      fix: "Raise the version.",
    }),
    new Problem("QUOTA_EXCEEDED", "The limit of 1000 uploads a day is reached.", {
      fix: "Try again after midnight UTC, or ask the operator to raise it.",
      retry_after: 52_200,
    }),
  ];
  const problem = typical.find((candidate) => candidate.status === status);
  return problem && problemDetails(problem, EXAMPLE_ORIGIN, REQUEST_ID);
}
