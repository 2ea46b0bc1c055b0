#!/bin/sh
# Makes chain/: a root, an issuing CA under it, and a server's certificate for localhost. They last for 100 years.
set -eu
mkdir -p "$(dirname "$0")/chain"
cd "$(dirname "$0")/chain"
issue() {
  name=$1
  shift
  openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 36500 \
    -subj "/CN=tfsmith test $name" -keyout "$name.key" -out "$name.pem" "$@"
}
issue root
issue issuer -CA root.pem -CAkey root.key
issue server -CA issuer.pem -CAkey issuer.key \
  -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:localhost,IP:127.0.0.1
rm root.key issuer.key
