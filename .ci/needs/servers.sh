#!/usr/bin/env bash
# Installs the servers that test/external/servers/ starts: PowerDNS, Kinto, and tinyproxy as a proxy.
set -euo pipefail
cd "$(dirname "$0")/../.."

.ci/apt-install pdns-server pdns-backend-sqlite3 sqlite3 tinyproxy-bin libnss-wrapper openssl python3-venv

if [ ! -x .cache/kinto/bin/kinto ]; then
  python3 -m venv .cache/kinto
  .cache/kinto/bin/pip install --quiet --disable-pip-version-check kinto==26.5.0
fi
