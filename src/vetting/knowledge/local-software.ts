/** Libraries and programs that are known to keep what they are given on the machine. */
import type { Language } from "../syntax/ir.ts";
import { wordSet } from "./word-set.ts";

/** By the first part of the name that is imported. Their functions that do reach outside have models. */
export const LOCAL_LIBRARIES: Record<Language, ReadonlySet<string>> = {
  python: wordSet(`
    __future__ abc argparse array ast asyncio atexit base64 binascii bisect builtins bz2 calendar codecs collections
    concurrent configparser contextlib copy csv ctypes dataclasses datetime decimal difflib email enum errno fcntl
    filecmp fileinput fnmatch functools getpass glob gzip hashlib heapq hmac html http importlib inspect io ipaddress
    itertools json locale logging lzma math mimetypes mmap multiprocessing operator os pathlib pickle platform
    plistlib pprint pty queue random re secrets select shelve shlex shutil signal site socket sqlite3 ssl stat
    statistics string struct subprocess sys sysconfig tarfile tempfile textwrap threading time tomllib traceback types
    typing unicodedata unittest urllib uuid venv warnings xml zipfile zlib zoneinfo
    Crypto Cryptodome PIL bs4 click cryptography cv2 dateutil docx dotenv fitz jinja2 jsonschema jwt loguru lxml
    markdown matplotlib nacl numpy openpyxl orjson pandas pexpect pptx psutil pydantic pydantic_settings pypdf
    pyperclip pytesseract pytest rich ruamel scipy tabulate tiktoken toml tomli tqdm typer yaml`),
  javascript: wordSet(`
    assert buffer child_process crypto events fs module os path process querystring readline stream string_decoder test
    timers url util vm worker_threads zlib
    @jest @playwright chalk clipboardy commander cross-spawn dotenv dotenv-expand envalid execa fs-extra glob ini
    js-yaml jsonwebtoken lodash minimist sharp toml vitest yaml yargs zod`),
  shell: new Set(),
};

export const LOCAL_PROGRAMS = wordSet(`
  age bat bc chgrp chown cmp code column comm ditto diff du envsubst expand fd file fmt fold fzf getfacl gpg gpg2
  iconv join keytool less lsof more nano nvim open paste plutil read sops split sqlite3 ssh-add ssh-agent ssh-copy-id
  ssh-keygen stat trash tree vi vim xattr yq`);
