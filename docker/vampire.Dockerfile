ARG BASE=docker.io/library/debian:bookworm-slim
FROM ${BASE}
COPY install-vampire.sh local /tmp/vampire/
RUN sh /tmp/vampire/install-vampire.sh
USER 65534
ENTRYPOINT ["vampire"]
