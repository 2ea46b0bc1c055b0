import { posix } from "node:path";

/** Where a Linux zip has the executable. The CLI looks only in the top folder. */
export const PROGRAM = "libexec/provider";

/** The folder beside it with the loader and the libraries. */
export const GLIBC = "libexec/glibc";

const onOwnGlibc = (loader: string): string => `#!/bin/sh
# Starts the provider on this machine's glibc if that will do.
self=$0
[ -h "$self" ] && self=$(readlink -f "$self")
# Its name holds the version of the release.
export TFSMITH_LAUNCHER="$self"
case $self in */*) self=\${self%/*} ;; *) self=. ;; esac

# A library that the user preloads needs the machine's own glibc. Alpine's stand-in for glibc answers as musl.
if [ -x ${loader} ]; then
  case $(LC_ALL=C ${loader} --list "$self/${PROGRAM}" 2>&1) in
    *"not found"* | *ld-musl*) ;;
    *"libc.so.6 => "*) exec "$self/${PROGRAM}" "$@" ;;
  esac
fi
`;

/** The script that the CLI starts. `loader` is where a machine with glibc has its own; others get the carried one. */
export const launcher = (loader: string): string => `${onOwnGlibc(loader)}
# The loader splits its path at colons and semicolons, which a folder's name may hold, before it fills in $ORIGIN.
unset LD_PRELOAD
exec "$self/${GLIBC}/${posix.basename(loader)}" --inhibit-cache --library-path '$ORIGIN/${posix.basename(GLIBC)}' "$self/${PROGRAM}" "$@"
`;

/**
 * The script for a provider with native addons. Those pick their build by the machine's own C library, so a carried
 * glibc is no help. The CLI shows the line that takes the place of the handshake.
 */
export const glibcOnlyLauncher = (loader: string): string => `${onOwnGlibc(loader)}
echo "The provider could not start: it has native addons that need a recent glibc, which this system lacks, as Alpine does."
exit 1
`;
