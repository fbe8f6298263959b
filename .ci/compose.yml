# Builds the services of docker-compose.yml on the base images that .ci/ makes, for a host with no image registry.
x-prover: &prover
  build: { network: host, args: { BASE: "${HYL2TPTP_BASE_IMAGE}" } }
x-toolkit: &toolkit
  build: { network: host, args: { NODE_BASE: "${NODE_BASE}" } }

services: { eprover: *prover, vampire: *prover, hylrun: *toolkit, hyl2tptp: *toolkit }
