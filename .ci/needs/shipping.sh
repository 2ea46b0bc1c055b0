#!/usr/bin/env bash
# Libraries that a provider may use, CycloneDX's validator, and actionlint.
set -euo pipefail

npm install --prefix .cache/libraries --no-audit --no-fund --ignore-scripts --save-exact --loglevel=error \
  @aws-sdk/client-s3@3.1194.0 octokit@5.0.7 pg@8.23.1 \
  @cyclonedx/cyclonedx-library@10.5.1 ajv@8 ajv-formats@3 ajv-formats-draft2019@1
npm install --prefix .cache/external --no-audit --no-fund --ignore-scripts --save-exact --loglevel=error \
  libpg-query@18.3.0 ssh2@1.17.0 @node-rs/argon2@2.2.2
[ -x .cache/bin/actionlint ] || GOBIN="$PWD/.cache/bin" go install github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
