// Results are printed as Markdown tables, ready for the manual.

export function printRow(cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function printHeading(columns: string[]): void {
  console.log();
  printRow(columns);
  console.log(`|${"---|".repeat(columns.length)}`);
}
