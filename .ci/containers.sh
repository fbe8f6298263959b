# Sourced. Lets Podman work as root on a host with no image registry, on a base image made here.
export CONTAINERS_CONF="$PWD/.ci/containers.conf"
export HYL2TPTP_ENGINE=podman
export HYL2TPTP_BASE_IMAGE=localhost/hyl2tptp-ci-base:bookworm
export HYL2TPTP_BUILD_ARGS="--network=host --pull-never --ulimit nofile=1024:1024 --ulimit nproc=1024:1024"

if ! podman image exists "$HYL2TPTP_BASE_IMAGE"; then
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Release: bookworm' | head -n 1)
  base=$(mktemp -d)
  chmod 755 "$base"
  debootstrap --variant=minbase bookworm "$base" "$mirror" >/dev/null
  tar -C "$base" -c . | podman import --quiet - "$HYL2TPTP_BASE_IMAGE"
  rm -rf "$base"
fi
