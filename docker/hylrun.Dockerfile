# The build context is the root of the repository.
ARG NODE_BASE=docker.io/library/node:20-bookworm-slim
FROM ${NODE_BASE}
COPY docker/install-vampire.sh docker/local /tmp/vampire/
RUN sh /tmp/vampire/install-vampire.sh \
 && apt-get update \
 && apt-get install -y --no-install-recommends eprover \
 && rm -rf /var/lib/apt/lists/*
COPY . /opt/hyl2tptp
RUN cd /opt/hyl2tptp && npm ci && npm prune --omit=dev --ignore-scripts
USER 65534
WORKDIR /problems
ENTRYPOINT ["node", "/opt/hyl2tptp/dist/cli/hylrun.js"]
