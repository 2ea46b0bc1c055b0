#!/usr/bin/env bash
# qemu runs the arm64 builds. BusyBox and musl make a root like Alpine's.
set -euo pipefail

.ci/apt-install busybox-static musl qemu-user-static
# A release fetches its glibc with apt, which must know of it.
apt-cache show libc6-amd64-cross >/dev/null 2>&1 || apt-get -o DPkg::Lock::Timeout=300 update -qq
