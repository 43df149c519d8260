packages:
  - packages/*
  - examples
  - test

verifyDepsBeforeRun: install

onlyBuiltDependencies:
  - "@anthropic-ai/claude-code"
  - better-sqlite3
  - esbuild
  - opencode-ai
