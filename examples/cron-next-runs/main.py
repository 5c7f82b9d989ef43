"""Lists the next runs of a cron expression. JSON in, JSON out."""

import json
import re
import sys
from datetime import date, datetime, time, timezone
from itertools import islice
from typing import Iterator, List, NamedTuple, Sequence


class Field(NamedTuple):
    label: str
    low: int
    high: int
    names: Sequence[str] = ()


FIELDS = [
    Field("minute", 0, 59),
    Field("hour", 0, 23),
    Field("day of month", 1, 31),
    Field("month", 1, 12, "jan feb mar apr may jun jul aug sep oct nov dec".split()),
    Field("day of week", 0, 7, "sun mon tue wed thu fri sat".split()),
]
SHORTCUTS = {
    "@yearly": "0 0 1 1 *",
    "@annually": "0 0 1 1 *",
    "@monthly": "0 0 1 * *",
    "@weekly": "0 0 * * 0",
    "@daily": "0 0 * * *",
    "@midnight": "0 0 * * *",
    "@hourly": "0 * * * *",
}
# The calendar repeats after 400 years, so a schedule that is silent that long never fires.
DAYS_TO_SEARCH = 146097


def parse_value(text: str, field: Field) -> int:
    if text in field.names:
        return field.low + field.names.index(text)
    if text.isdigit() and field.low <= int(text) <= field.high:
        return int(text)
    raise ValueError(f"The {field.label} must be from {field.low} to {field.high}, not '{text}'.")


def parse_field(text: str, field: Field) -> List[int]:
    values = set()
    for part in text.split(","):
        match = re.fullmatch(r"(?:\*|(\w+)(?:-(\w+))?)(?:/([1-9]\d*))?", part, re.ASCII)
        if not match:
            raise ValueError(f"The {field.label} '{part}' is not *, a value, a range or a step.")
        first, last, step = match.groups()
        start = parse_value(first, field) if first else field.low
        end = parse_value(last, field) if last else field.high if step or not first else start
        if last == "sun" and start > 0:
            end = 7
        if start > end:
            raise ValueError(f"The {field.label} range '{part}' runs backwards. Split it in two.")
        values.update(range(start, end + 1, int(step or 1)))
    return sorted(values)


def either_day_fires(parts: List[str]) -> bool:
    return not parts[2].startswith("*") and not parts[4].startswith("*")


def runs_after(parts: List[str], after: datetime) -> Iterator[datetime]:
    minutes, hours, days, months, weekdays = map(parse_field, parts, FIELDS)
    combine = any if either_day_fires(parts) else all
    weekdays = {weekday % 7 for weekday in weekdays}
    first = after.toordinal()
    for ordinal in range(first, min(first + DAYS_TO_SEARCH, date.max.toordinal()) + 1):
        day = date.fromordinal(ordinal)
        if day.month in months and combine([day.day in days, day.isoweekday() % 7 in weekdays]):
            runs = (datetime.combine(day, time(hour, minute), after.tzinfo) for hour in hours for minute in minutes)
            yield from (run for run in runs if run > after)


def warnings_for(parts: List[str]) -> Iterator[str]:
    if either_day_fires(parts):
        yield "Both day fields are set, so it fires on days that match either one."
    if parts[0] == "*" and parts[1] != "*":
        yield "It fires every minute of those hours. Set the minute to 0 to fire once in each."
    for text, field in zip(parts[:2], FIELDS):
        if re.fullmatch(r"\*/\d+", text) and (field.high + 1) % int(text[2:]):
            yield f"The {field.label} step restarts at 0, so runs are not always {text[2:]} {field.label}s apart."


def parse_time(text: object) -> datetime:
    if text is None:
        return datetime.now(timezone.utc)
    try:
        moment = datetime.fromisoformat(str(text).replace("Z", "+00:00"))
    except ValueError:
        raise ValueError("after must be an ISO 8601 time such as 2030-01-04T12:00:00Z.") from None
    return moment if moment.tzinfo else moment.replace(tzinfo=timezone.utc)


def answer(request: object) -> dict:
    if not isinstance(request, dict) or not isinstance(request.get("expression"), str):
        raise ValueError('Send a JSON object such as {"expression": "0 9 * * 1"}.')
    count = request.get("count", 5)
    if type(count) is not int or not 1 <= count <= 100:
        raise ValueError("count must be a whole number from 1 to 100.")
    expression = request["expression"].strip().lower()
    parts = SHORTCUTS.get(expression, expression).split()
    if len(parts) != len(FIELDS):
        raise ValueError(f"A cron expression has five fields, and this one has {len(parts)}.")
    runs = [run.isoformat() for run in islice(runs_after(parts, parse_time(request.get("after"))), count)]
    return {"runs": runs, "warnings": list(warnings_for(parts)) if runs else ["This schedule never fires."]}


if __name__ == "__main__":
    try:
        print(json.dumps(answer(json.loads(sys.stdin.buffer.read()))))
    except ValueError as error:
        prefix = "The input is not JSON: " if isinstance(error, json.JSONDecodeError) else ""
        print(json.dumps({"error": f"{prefix}{error}"}))
        sys.exit(1)
