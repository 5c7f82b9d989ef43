export interface Release {
  version: string;
  commit: string;
}

/** Every release that the current code must stay compatible with. A new release is one more line. */
export const RELEASES: Release[] = [
  // The first release.
  { version: "0.1.0", commit: "12c01ab46e44a843c175852b4dae901c215d1166" },
];
