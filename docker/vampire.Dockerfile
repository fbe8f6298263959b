ARG BASE=docker.io/library/debian:bookworm-slim
FROM ${BASE}
COPY install-vampire.sh local /tmp/vampire/
# A copy made on Windows may have CRLF line ends.
RUN sed -i 's/\r$//' /tmp/vampire/install-vampire.sh && sh /tmp/vampire/install-vampire.sh
USER 65534
ENTRYPOINT ["vampire"]
