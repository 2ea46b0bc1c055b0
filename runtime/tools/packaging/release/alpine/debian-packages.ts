/** A package of Debian 12. These are its cross toolchain's, which any machine can fetch and no update replaces. */
export interface DebianPackage {
  readonly name: string;
  readonly version: string;
  /** Its folder in a mirror. */
  readonly folder: string;
  readonly sha256: string;
  /** The source package from which its libraries were built, as `apt-get source` takes it. */
  readonly source: string;
  /** Their licence, as an SPDX expression. */
  readonly license: string;
}

const glibc = (name: string, sha256: string): DebianPackage => ({
  name,
  version: "2.36-8cross1",
  folder: "pool/main/c/cross-toolchain-base",
  sha256,
  source: "glibc=2.36-8",
  license: "LGPL-2.1-or-later",
});

const gcc = (name: string, sha256: string): DebianPackage => ({
  name,
  version: "12.2.0-14cross1",
  folder: "pool/main/g/gcc-12-cross",
  sha256,
  source: "gcc-12=12.2.0-14",
  license: "GPL-3.0-or-later WITH GCC-exception-3.1",
});

/** What a processor's Linux build needs. */
export interface SystemLibraries {
  /** Where a machine with glibc has its loader. */
  readonly loader: string;
  readonly libc: DebianPackage;
  readonly libgcc: DebianPackage;
  readonly libstdcxx: DebianPackage;
}

/** The libraries for each processor. */
export const LIBRARIES: Readonly<Record<"x64" | "arm64", SystemLibraries>> = {
  x64: {
    loader: "/lib64/ld-linux-x86-64.so.2",
    libc: glibc("libc6-amd64-cross", "e410f3d2da35bccf757976d38e6a309d4d94d25c0dfde565a9662e3f75951b2c"),
    libgcc: gcc("libgcc-s1-amd64-cross", "b432ba4cfc37d81fc9efe03da3c706eaa64859513f496397c56d11c08262994f"),
    libstdcxx: gcc("libstdc++6-amd64-cross", "ad91d29ea6b2a819fe6f79138fee2ce4c1a1dbe7fcd355c3a8f27e8c3d13dd88"),
  },
  arm64: {
    loader: "/lib/ld-linux-aarch64.so.1",
    libc: glibc("libc6-arm64-cross", "91936cbbee75771c360ed16513f6e734a25ca5517fe7c3e13dfd7835d7553186"),
    libgcc: gcc("libgcc-s1-arm64-cross", "af1e686fc6a416228222e7bfb68317dd2fa2685236301ae29141fc6108a66cac"),
    libstdcxx: gcc("libstdc++6-arm64-cross", "9cba984b64d0cf11698978fc5e0fe93c7441d29b9f42f70f1c6c734cc9e2ea41"),
  },
};

/** The package that holds the copyright file of GCC's libraries. */
export const GCC_BASE: DebianPackage = gcc(
  "gcc-12-cross-base",
  "8dcb9dc293df9069f09dbe68d73f4a8ec2d4e3da4dcfbfe14a821d94e257e9d5",
);
