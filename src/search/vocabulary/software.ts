/** Building and running software. `concepts.ts` explains the notation. */
export const SOFTWARE = `
software_development: programming, coding, software engineering | developer, source code, programmer
code_generation < software_development: generate code, write code, scaffolding | boilerplate, scaffold, starter
code_execution < software_development: run code, execute code, code interpreter | repl, sandbox, notebook, jupyter
code_review < software_development: review code, pr review, pull request review, 代码审查, コードレビュー, 코드 리뷰 | reviewer
code_analysis < software_development: static analysis, linting, lint, linter | eslint, code smell, code quality
refactoring < software_development: refactor, code cleanup, 重构 | simplify, readable, readability, restructure, technical debt
debugging < software_development: debug, troubleshooting, diagnose, 调试 | bug, root cause, crash, stack trace, broken, triage
performance < software_development: performance optimization, speed up, perf | slow, sluggish, faster, latency, bottleneck, profiling, optimize
codebase < software_development: repository, repo, code base | source tree
migration < software_development: migrate, upgrade | modernize, legacy, porting
dependencies < software_development: dependency management, package manager | npm, pip, nuget, lockfile
build < software_development: compile, build system, compilation | bundler, compiler, msbuild, gradle, cmake
packaging < software_development: package publishing | pypi, distribution, wheel
release < software_development: release management | changelog, release notes, semver, semantic version
documentation < software_development: docs, technical writing, 文档 | readme, docstring, manual
architecture < software_development: system design, software design | microservice, monolith, design pattern
decision_record < architecture: adr, architecture decision record, architectural decision
specification < software_development: spec, requirements, prd | user story, acceptance criteria
concurrency < software_development: async, asynchronous, multithreading | parallel, thread, goroutine
regex < software_development: regular expression, regexp
testing < software_development: test, qa, quality assurance, 测试 | coverage, assertion, mock
unit_testing < testing: unit test | pytest, jest, junit, vitest, xunit, nunit, mstest
end_to_end_testing < testing: e2e, end to end, browser test, ui test | playwright, cypress, selenium
test_driven_development < testing: tdd, test driven, test first | red green
version_control < software_development: git, source control | commit, branch, rebase, merge conflict
pull_request < version_control: pr, merge request
github < version_control: gh
api < software_development: rest api, web api, restful | endpoint, graphql, grpc, webhook
openapi < api: swagger
http_request < api: http client, api call, curl
realtime_messaging < api: websocket, server sent events, sse | socket, polling, pubsub
javascript < software_development: js, ecmascript | nodejs, node
typescript < javascript: ts
python < software_development: py
golang < software_development: go language
cpp < software_development: cplusplus
dotnet < software_development: csharp | aspnet, msbuild, nuget, visual studio
shell < software_development: bash, shell script, command line, terminal, cli | zsh, powershell, ssh
frontend < software_development: front end, web development, 前端 | html, css, web app
backend < software_development: back end, server side, 后端
mobile_app < software_development: phone app, mobile development | android, flutter, react native, smartphone
ios < mobile_app: iphone, ipad | swiftui, app store, apple
game_development < software_development: gamedev, game engine | unity, godot, unreal
embedded < software_development: firmware, microcontroller | arduino, rtos, raspberry pi
blockchain < software_development: web3, smart contract, on chain | solidity, ethereum, defi, nft, wallet
devops: infrastructure, platform engineering | sre, operations
deployment < devops: deploy, hosting, 部署 | rollout, go live, production
continuous_integration < devops: ci, ci cd, cicd, continuous delivery | github actions, jenkins, pipeline
containers < devops: docker, containerize, dockerfile
kubernetes < devops: k8s, kubectl | helm, pod
infrastructure_as_code < devops: iac | terraform, bicep, pulumi, cloudformation, ansible
cloud < devops: cloud computing | aws, azure, gcp, serverless
aws < cloud: amazon web services | ec2, s3, lambda
gcp < cloud: google cloud
monitoring < devops: observability, telemetry, 监控 | metrics, alert, tracing, uptime, prometheus, grafana
logging < monitoring: logs, log analysis
service_levels < monitoring: slo, service level objective, sli, error budget
incident_response < devops: incident, outage | on call, downtime, runbook
postmortem < incident_response: post mortem, incident review | blameless, root cause
networking < devops: computer network | dns, vpn, firewall, ip address, load balancer
domain_names < networking: domain name, whois, domain registration | domain, registrar, tld
backup < devops: back up, disaster recovery | restore, snapshot
security: cybersecurity, infosec, secure, 安全 | hardening, attack, threat, hack, breach, malware, phishing
vulnerability_scanning < security: vulnerability, security scan, security audit, security review | cve, owasp, xss, injection, pentest, exploit
secrets_management < security: secret, credential, api key | password, vault, certificate
authentication < security: auth, login, log in, sign in | oauth, sso, jwt, authorization, mfa
encryption < security: cryptography, encrypt, decrypt | tls, cipher
hashing < security: hash, checksum | sha256, md5, digest
database: db, 数据库 | schema, table
sql < database: sql query, relational database | mysql, sqlite, query
postgresql < sql: postgres, psql
vector_database < database: vector search, vector store, similarity search, semantic search | embedding, pinecone, qdrant
caching < database: cache | redis, memcached
artificial_intelligence: ai, 人工智能
machine_learning < artificial_intelligence: ml, deep learning, 机器学习 | neural network, classifier, training, pytorch
fine_tuning < machine_learning: fine tune, finetune | lora, qlora, sft
language_models < artificial_intelligence: llm, large language model, 大模型 | gpt, chatgpt, openai, claude, chatbot
prompt_engineering < language_models: prompt, prompting, 提示词
retrieval_augmented_generation < language_models: rag, retrieval augmented | chunking, embedding
evaluation < artificial_intelligence: eval, evaluate | benchmark, assess
agent_orchestration < artificial_intelligence: multi agent, subagent | orchestrate, swarm
model_context_protocol < artificial_intelligence: mcp
memory < artificial_intelligence: remember, memorize, recall | forget
`;
