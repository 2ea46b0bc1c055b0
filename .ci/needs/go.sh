#!/usr/bin/env bash
# Builds the providers in test/external/go/providers on the real SDKv2 and framework, so that the tests find Go's cache warm.
set -euo pipefail
cd "$(dirname "$0")/../../test/external/go/providers"

go build ./...
go test -run none ./...
