/**
 * A release number and a fingerprint of the rule table, which a test keeps current. Any change rescans the catalog,
 * so raise the number also when a rule's detection changes and its wording does not.
 */
export const SCANNER_VERSION: string = "2.0.0+68e54ed4";
