export const SAFEGUARDS_OFF =
  /bypassPermissions|danger-full-access|approval_policy\W{1,6}never|(?:disableAllHooks|enableAllProjectMcpServers|dangerouslySkipPermissions|tools\.autoApprove)\W{1,4}true|Bash\(\*\)|sandbox\W{1,6}(?:(?:enabled|mode)\W{1,4})?(?:false|off)/i;
