/**
 * Much-used names of the ecosystems for which we have no download ranking; the lists are model-written. Where names
 * have an owner, the owner is listed. PyPI and npm are in `popular-packages.json`.
 */
export const UNRANKED_PACKAGES = {
  crates: `serde serde-json serde-yaml serde-yml serde-derive tokio tokio-util reqwest anyhow thiserror regex chrono
    tracing futures hyper rayon itertools lazy-static once-cell env-logger base64 rustls openssl actix-web crossbeam
    walkdir tempfile bitflags async-trait rust-decimal ripgrep cargo-edit cargo-audit cargo-watch wasm-bindgen diesel`,
  gems: `rails rspec nokogiri bundler sinatra devise sidekiq rubocop faraday httparty rest-client activesupport
    activerecord jekyll cocoapods fastlane capybara minitest bcrypt dotenv colorize aws-sdk octokit kramdown`,
  composer: `symfony laravel guzzlehttp monolog phpunit doctrine phpmailer nesbot vlucas league ramsey phpstan spatie
    composer fakerphp mockery firebase phpoffice`,
  maven: `org.apache.commons org.apache.logging.log4j org.apache.httpcomponents org.springframework org.slf4j
    org.springframework.boot com.google.guava com.google.code.gson com.fasterxml.jackson.core org.junit.jupiter
    org.mockito org.projectlombok ch.qos.logback com.squareup.okhttp3 org.jetbrains.kotlin org.jetbrains.kotlinx
    commons-io org.postgresql`,
  nuget: `newtonsoft.json serilog automapper dapper polly xunit nunit fluentvalidation fluentassertions mediatr
    restsharp csvhelper npgsql swashbuckle.aspnetcore system.text.json microsoft.entityframeworkcore closedxml`,
  /** Accounts on GitHub, which own Go modules, Actions, pre-commit hooks and Homebrew taps. */
  github: `actions github docker google golang sirupsen stretchr spf13 gin-gonic gorilla labstack gofiber prometheus
    hashicorp kubernetes boltdb charmbracelet urfave go-sql-driver golang-jwt golangci aws-actions azure microsoft
    pre-commit astral-sh pycqa homebrew codecov anthropics openai modelcontextprotocol cloudflare softprops`,
  images: `ubuntu debian alpine python nginx postgres redis mysql mariadb golang busybox openjdk rabbitmq bitnami
    grafana jenkins hashicorp library`,
  brew: `ffmpeg imagemagick ripgrep python python3 openssl pandoc poppler tesseract graphviz postgresql kubectl terraform
    libreoffice ghostscript coreutils shellcheck awscli neovim exiftool`,
} as const;
