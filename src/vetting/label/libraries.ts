/** What importing a well-known library does to the label. Any other library could do anything. */
import { wordSet } from "../knowledge/word-set.ts";
import { ANYTHING, type Behaviour, FILES, SERVICE } from "./effects.ts";
import type { Effects } from "./types.ts";

interface LibraryGroup {
  effects: Effects;
  what: string;
  /** A name also stands for its submodules, unless a longer name is listed. */
  python: Set<string>;
  /** A scope, such as `@aws-sdk`, stands for all its packages. */
  javascript: Set<string>;
}

const GROUPS: readonly LibraryGroup[] = [
  {
    // They only compute, or their calls are modelled one by one.
    effects: {},
    what: "",
    python: wordSet(`
      __future__ abc argparse array ast asyncio atexit base64 binascii bisect builtins calendar cmath codecs
      collections colorsys concurrent contextlib contextvars copy csv dataclasses datetime decimal difflib dis email
      enum errno fcntl fnmatch fractions functools gc getopt getpass gettext graphlib hashlib heapq hmac html
      importlib inspect io ipaddress itertools json keyword locale logging marshal math mimetypes multiprocessing
      numbers operator os pathlib pickle platform plistlib pprint queue random re resource secrets select shlex signal
      site stat statistics string struct subprocess sys sysconfig textwrap threading time timeit token tokenize tomllib
      traceback tracemalloc types typing unicodedata unittest urllib.parse urllib.error uuid warnings weakref xml
      zlib zoneinfo cProfile pstats termios tty curses
      typing_extensions yaml ruamel toml tomli tomli_w pydantic attr attrs click typer rich tqdm colorama tabulate
      termcolor dateutil pytz jsonschema markdown markdownify html2text mistune bs4 lxml defusedxml chardet regex
      packaging numpy scipy sympy numba pytest hypothesis mock cryptography jwt bcrypt pygments tenacity loguru
      structlog jieba slugify google.protobuf tree_sitter six posixpath ntpath rapidfuzz jmespath more_itertools`),
    javascript: wordSet(`
      assert async_hooks buffer child_process console crypto events fs module os path perf_hooks process querystring
      readline stream string_decoder test timers tty url util v8 vm worker_threads zlib bun:test
      react react-dom react-native react-router react-router-dom react-hook-form next vue vue-router pinia svelte
      solid-js preact @angular @vue @vueuse @radix-ui @mui @emotion @tanstack @reduxjs @testing-library @types @babel
      @hookform redux zustand jotai immer rxjs framer-motion motion gsap three d3 recharts chart.js lucide-react clsx
      tailwind-merge tailwindcss class-variance-authority styled-components lodash lodash-es ramda zod yup ajv
      date-fns dayjs moment luxon uuid nanoid chalk picocolors ora commander yargs minimist inquirer prompts semver
      yaml js-yaml gray-matter marked markdown-it unified remark highlight.js katex cheerio turndown typescript
      vitest jest @jest mocha chai bcrypt jsonwebtoken jose react-icons sonner @tailwindcss @headlessui @heroicons
      @storybook @vitejs @pinia @react-navigation @react-three @remotion remotion antd unocss @unocss`),
  },
  {
    effects: FILES,
    what: "which works on local files",
    python: wordSet(`
      glob shutil tempfile zipfile tarfile gzip bz2 lzma sqlite3 shelve dbm configparser fileinput filecmp mmap wave
      pandas polars pyarrow h5py zarr xarray duckdb joblib sklearn statsmodels xgboost lightgbm torch jax networkx
      matplotlib mpl_toolkits seaborn plotly altair PIL cv2 skimage imageio cairosvg svgwrite qrcode moviepy pydub
      librosa soundfile openpyxl xlsxwriter xlrd docx pptx pypdf PyPDF2 pdfplumber pdfminer fitz pymupdf pdf2image
      reportlab fpdf pytesseract jinja2 frontmatter watchdog aiofiles rdkit shapely geopandas psutil
      img2pdf markitdown pymupdf4llm ebooklib weasyprint pypdfium2 mutagen anndata`),
    javascript: wordSet(`
      fs-extra glob fast-glob globby chokidar rimraf sharp jimp canvas pdf-lib pdfkit pdfjs-dist docx pptxgenjs
      exceljs xlsx jszip adm-zip archiver better-sqlite3 sqlite sqlite3 bun:sqlite esbuild vite webpack rollup`),
  },
  {
    effects: { filesystem: "used", env_vars: "used" },
    what: "which loads environment variables",
    python: wordSet("dotenv decouple pydantic_settings environs"),
    javascript: wordSet("dotenv"),
  },
  {
    // Their usual calls are modelled, and name the host. The import answers for any other call.
    effects: { network: "unknown" },
    what: "which can use the network",
    python: wordSet(`
      urllib urllib2 urllib3 http socket socketserver ssl smtplib imaplib poplib ftplib telnetlib xmlrpc webbrowser
      requests httpx aiohttp curl_cffi websocket websockets grpc dns flask fastapi starlette uvicorn django
      sqlalchemy celery mcp fastmcp`),
    javascript: wordSet(`
      http https http2 net tls dns dgram axios node-fetch undici got ky superagent ws express fastify koa hono cors
      @nestjs socket.io swr`),
  },
  {
    effects: { network: "used", filesystem: "used", subprocess: "used" },
    what: "which drives a browser",
    python: wordSet("playwright selenium pyppeteer patchright"),
    javascript: wordSet("playwright playwright-core @playwright puppeteer puppeteer-core selenium-webdriver"),
  },
  {
    effects: { network: "used", filesystem: "used", env_vars: "unknown" },
    what: "which downloads what it works on",
    python: wordSet("transformers datasets diffusers sentence_transformers whisper yt_dlp pytube kaggle scrapy"),
    javascript: wordSet("@xenova ytdl-core"),
  },
  {
    effects: SERVICE,
    what: "the client of a service",
    python: wordSet(`
      openai anthropic cohere groq mistralai litellm ollama replicate together fal_client elevenlabs deepgram
      assemblyai dashscope zhipuai langchain_openai langchain_anthropic google.genai google.generativeai google.cloud
      googleapiclient google_auth_oauthlib vertexai gspread firebase_admin boto3 botocore aioboto3 azure msal msgraph
      kubernetes docker huggingface_hub wandb mlflow modal github gitlab jira atlassian notion_client slack_sdk
      slack_bolt discord telegram telethon tweepy praw spotipy twilio sendgrid resend stripe plaid shopify hubspot
      simple_salesforce pyairtable supabase pinecone qdrant_client weaviate pymilvus elasticsearch psycopg psycopg2
      asyncpg pymysql mysql pymongo motor redis neo4j snowflake kafka pika paramiko fabric sentry_sdk datadog posthog
      tavily exa_py serpapi firecrawl apify_client duckduckgo_search ddgs wikipedia arxiv feedparser yfinance akshare
      tushare ccxt web3 youtube_transcript_api edge_tts gtts geopy Bio.Entrez`),
    javascript: wordSet(`
      openai @anthropic-ai @google @google-cloud @ai-sdk @langchain @mistralai @huggingface @fal-ai groq-sdk cohere-ai
      replicate ollama elevenlabs googleapis firebase firebase-admin aws-sdk @aws-sdk @azure
      @octokit octokit @notionhq @slack @linear @sendgrid @sentry @supabase @upstash @pinecone-database @prisma
      @neondatabase @elastic @shopify @hubspot @mendable @solana discord.js telegraf twitter-api-v2 twilio resend
      nodemailer stripe airtable algoliasearch pg postgres mysql mysql2 mongodb mongoose redis ioredis kafkajs ssh2
      ethers viem web3 rss-parser posthog-node`),
  },
];

/** `a.b.c`, `a.b` and `a`: the longest name comes first. */
function namesFor(module: string, separator: string): string[] {
  const parts = module.split(separator);
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join(separator));
}

/** Gives nothing for a library that adds nothing to the label. */
export function behaviourOfLibrary(specifier: string, language: "python" | "javascript"): Behaviour | undefined {
  const module = specifier.replace(/^(?:node|npm):/, "");
  for (const name of namesFor(module, language === "python" ? "." : "/")) {
    const group = GROUPS.find((candidate) => candidate[language].has(name));
    if (group)
      return group.what ? { effects: group.effects, reason: `It imports ${module}, ${group.what}.` } : undefined;
  }
  return { effects: ANYTHING, reason: `It imports ${module}, a library that the scanner has no model of.` };
}
