ARG BASE=docker.io/library/debian:bookworm-slim
FROM ${BASE}
RUN apt-get update \
 && apt-get install -y --no-install-recommends eprover \
 && rm -rf /var/lib/apt/lists/*
USER 65534
ENTRYPOINT ["eprover"]
