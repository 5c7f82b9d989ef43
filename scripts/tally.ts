/** Counts the checks of a script that goes on after a failure. */
export class Tally {
  private passed = 0;
  private failed = 0;

  /** Prints a check's outcome, with `details` indented below it. */
  report(label: string, passed: boolean, details: string[]): void {
    if (passed) this.passed++;
    else this.failed++;
    console.log(`${passed ? "ok  " : "FAIL"} ${label}`);
    for (const line of details) console.log(`       ${line}`);
  }

  /** Prints the totals and sets the exit code. Checking nothing is a failure. */
  finish(): void {
    console.log(`\n${this.passed} passed, ${this.failed} failed`);
    process.exitCode = this.failed > 0 || this.passed === 0 ? 1 : 0;
  }
}
