# From the root of the checkout: docker build -f deploy/Dockerfile -t mcpd .
# Nothing here needs BuildKit, which the engine of a NAS may lack.

# The defaults are in the FROM lines, because docker-compose 1.29 passes an argument that is not set as an empty one.

# Any image with Node 20.19 or newer, npm and a shell.
ARG BASE_IMAGE
# An image that has /app already is taken as the build's result.
ARG BUILD_IMAGE

FROM ${BASE_IMAGE:-node:24-slim} AS base

# For compose.yaml: makes the database's password. The group is PostgreSQL's.
FROM base AS setup
COPY --chown=1000:999 deploy/image/setup.sh /setup.sh
RUN install -d -o 1000 -g 999 -m 750 /secrets
USER 1000:999
ENTRYPOINT ["sh", "/setup.sh"]

FROM ${BUILD_IMAGE:-base} AS build
ARG NPM_CONFIG_REGISTRY
COPY . /source
RUN [ -n "$NPM_CONFIG_REGISTRY" ] || unset NPM_CONFIG_REGISTRY; \
  [ -d /app ] || { cd /source && node scripts/bootstrap.mjs && node deploy/image/stage.mjs /app; }

FROM base AS mcpd
RUN install -d -o 1000 -g 1000 -m 700 /data && ln -s /app/start.mjs /usr/local/bin/mcpd
COPY --from=build /app /app
ENV NODE_ENV=production MCPCTL_HOME=/data MCPD_HOST=0.0.0.0
USER 1000:1000
VOLUME /data
EXPOSE 3100
HEALTHCHECK --interval=10s --timeout=8s --start-period=60s CMD ["node", "/app/health.mjs"]
ENTRYPOINT ["mcpd"]
