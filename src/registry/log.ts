type Fields = Record<string, string | number | undefined>;

export function logEvent(requestId: string, event: string, fields: Fields = {}): void {
  console.log(JSON.stringify({ level: "info", event, request_id: requestId, ...fields }));
}

/** Logs the innermost cause only: Drizzle's wrapper repeats the query's bound values. */
export function logFault(requestId: string, event: string, error: unknown, fields: Fields = {}): void {
  let cause = error;
  while (cause instanceof Error && cause.cause) cause = cause.cause;
  const fault = cause instanceof Error ? cause : new Error("A value that is not an error was thrown");
  const frames = fault.stack?.split("\n").filter((line) => /^\s+at /.test(line));
  console.error(
    JSON.stringify({
      level: "error",
      event,
      request_id: requestId,
      ...fields,
      error: fault.message.slice(0, 300),
      stack: frames?.slice(0, 6).map((line) => line.trim()),
    }),
  );
}
