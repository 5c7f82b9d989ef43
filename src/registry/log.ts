type Fields = Record<string, string | number | undefined>;

const MAX_MESSAGE_LENGTH = 300;
const MAX_STACK_FRAMES = 6;

export function logEvent(requestId: string, event: string, fields: Fields = {}): void {
  console.log(JSON.stringify({ level: "info", event, request_id: requestId, ...fields }));
}

/** Logs the innermost cause only: Drizzle's wrapper repeats the query's bound values. */
export function logError(requestId: string, event: string, error: unknown, fields: Fields = {}): void {
  let cause = error;
  while (cause instanceof Error && cause.cause) cause = cause.cause;
  const innermost = cause instanceof Error ? cause : new Error("A value that is not an error was thrown");
  const frames = innermost.stack?.split("\n").filter((line) => /^\s+at /.test(line));
  console.error(
    JSON.stringify({
      level: "error",
      event,
      request_id: requestId,
      ...fields,
      error: innermost.message.slice(0, MAX_MESSAGE_LENGTH),
      stack: frames?.slice(0, MAX_STACK_FRAMES).map((line) => line.trim()),
    }),
  );
}
