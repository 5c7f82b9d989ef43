import { wordSet } from "./word-set.ts";

/** Programs without a model that are known to keep what they are given on the machine. */
export const LOCAL_PROGRAMS = wordSet(`
  age bat bc chgrp chown cmp code column comm ditto diff du envsubst expand fd file fmt fold fzf getfacl gpg gpg2
  iconv join keytool less lsof more nano nvim open paste plutil read sops split sqlite3 ssh-add ssh-agent ssh-copy-id
  ssh-keygen stat trash tree vi vim xattr yq`);
