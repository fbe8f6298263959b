# docker compose run --rm hylrun fixtures/commute.hyl
# hyl2tptp f.hyl | docker compose run --rm -T eprover --satauto -s
x-confined: &confined
  network_mode: none
  read_only: true
  tmpfs: [/tmp]
  mem_limit: 2g
  cap_drop: [ALL]
  init: true
  stdin_open: true

services:
  eprover:
    <<: *confined
    build: { context: docker, dockerfile: eprover.Dockerfile }
  vampire:
    <<: *confined
    build: { context: docker, dockerfile: vampire.Dockerfile }
  hylrun:
    <<: *confined
    build: { context: ., dockerfile: docker/hylrun.Dockerfile }
    mem_limit: 4g
    volumes: ["${PROBLEMS:-.}:/problems:ro"]
