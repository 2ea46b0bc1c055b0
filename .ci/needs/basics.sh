#!/usr/bin/env bash
# nft checks netkit's rulesets, gpg and unzip check releases, and pip fetches other versions of Terraform.
set -euo pipefail

.ci/apt-install git gnupg nftables unzip
python3 -m pip --version >/dev/null 2>&1 || .ci/apt-install python3-pip
