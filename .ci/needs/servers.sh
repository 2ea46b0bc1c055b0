#!/usr/bin/env bash
# Installs the servers that test/external/servers/ starts: PowerDNS, Kinto, FastAPI, Vault, and tinyproxy as a proxy.
set -euo pipefail
cd "$(dirname "$0")/../.."

.ci/apt-install pdns-server pdns-backend-sqlite3 sqlite3 tinyproxy-bin libnss-wrapper openssl python3-venv

if [ ! -x .cache/kinto/bin/kinto ]; then
  python3 -m venv .cache/kinto
  .cache/kinto/bin/pip install --quiet --disable-pip-version-check kinto==26.5.0
fi

if [ ! -x .cache/fastapi/bin/uvicorn ]; then
  python3 -m venv .cache/fastapi
  .cache/fastapi/bin/pip install --quiet --disable-pip-version-check fastapi==0.168.4 pydantic==2.14.4 uvicorn==0.58.0
fi

if [ ! -x .cache/vault/bin/vault ]; then
  command -v micromamba >/dev/null || { echo "Vault comes from conda-forge, so install micromamba first." >&2; exit 1; }
  micromamba create --yes --quiet --prefix "$PWD/.cache/vault" --override-channels --channel conda-forge vault=2.0.1
fi
