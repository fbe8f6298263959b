#!/bin/sh
# Installs docker/local/vampire if there is one, and otherwise the official release, checked against its sum.
set -eu
cd /tmp/vampire
if [ ! -f vampire ]; then
  case "$(uname -m)" in
    x86_64) zip=vampire-Linux-X64.zip sum=495828dc76cb17a27080d62dedce755e46de96f47f06f5f0ad4be9cdaf6f968f ;;
    aarch64) zip=vampire-Linux-ARM64.zip sum=7abc39224fdf41bdb2c241f8b180a80b7c1a4bce1e46dc79df02cfea2798ad5c ;;
    *) echo "Vampire has no release for $(uname -m); put a binary at docker/local/vampire" >&2; exit 1 ;;
  esac
  apt-get update
  apt-get install -y --no-install-recommends ca-certificates curl unzip
  rm -rf /var/lib/apt/lists/*
  curl -fsSL -o "$zip" "https://github.com/vprover/vampire/releases/download/v5.1.0/$zip"
  echo "$sum  $zip" | sha256sum -c -
  unzip -j "$zip"
fi
install -m 755 vampire /usr/local/bin/vampire
vampire --version
rm -rf /tmp/vampire
