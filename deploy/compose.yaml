# mcpd and its database on one machine. In this folder: docker compose up -d
# Settings go in .env. The manual is docs/compose.md.

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: '3' }

x-build: &build
  context: ..
  dockerfile: deploy/Dockerfile
  args: [BASE_IMAGE, BUILD_IMAGE, NPM_CONFIG_REGISTRY]

services:
  # Makes the database's password on the first start, and exits.
  setup:
    <<: *confined
    build:
      <<: *build
      target: setup
    network_mode: none
    volumes:
      - secrets:/secrets
      - database:/database:ro

  database:
    <<: *confined
    image: &postgres ${POSTGRES_IMAGE:-postgres:18}
    restart: unless-stopped
    # The image's own "postgres". Started as root, it would need capabilities to get there.
    user: '999:999'
    depends_on:
      setup: { condition: service_completed_successfully }
    # Before version 18, the image would keep its data in an anonymous volume, which "down" leaves behind for good.
    entrypoint:
      - sh
      - -ec
      - |
        cd /var/lib/postgresql
        export PGDATA="$$PWD/$${PG_MAJOR:?this is not an official PostgreSQL image}/docker"
        for found in [0-9]*/docker/PG_VERSION data/PG_VERSION; do
          [ ! -s "$$PGDATA/PG_VERSION" ] && [ -s "$$found" ] || continue
          read -r major <"$$found"
          if [ "$$major" != "$$PG_MAJOR" ]; then
            echo "The data is of PostgreSQL $$major, and this image is $$PG_MAJOR. See Upgrading in docs/compose.md." >&2
            exit 1
          fi
          echo "Copying the data out of the anonymous volume"
          rm -rf draft && cp -a data draft && mkdir -p "$$PG_MAJOR" && sync && mv -T draft "$$PGDATA"
          [ -s "$$PGDATA/PG_VERSION" ]
        done
        exec docker-entrypoint.sh "$$@"
      - sh
    command: [postgres]
    environment:
      POSTGRES_USER: mcpctl
      POSTGRES_PASSWORD_FILE: /secrets/database-password
    networks: [database]
    volumes:
      - database:/var/lib/postgresql
      - secrets:/secrets:ro
    tmpfs: ['/tmp:mode=1777', '/var/run/postgresql:uid=999,gid=999']
    shm_size: 128m
    stop_signal: SIGINT
    stop_grace_period: 60s
    healthcheck:
      # Over TCP, since the server that sets up a new database answers on the socket alone.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, mcpctl]
      interval: 3s
      start_period: 5m

  mcpd:
    <<: *confined
    image: ${MCPD_IMAGE:-mcpd}
    build: *build
    restart: unless-stopped
    # Only to join the socket's group, whichever that is. mcpd is loaded after the change to user 1000.
    user: '0:0'
    cap_add: [SETUID, SETGID]
    depends_on:
      database: { condition: service_healthy }
    environment:
      DATABASE_URL_FILE: /secrets/database-url
      DOCKER_HOST: unix:///run/engine.sock
      MCPD_TLS_CERT_FILE: ${MCPD_TLS_CERT_FILE:-}
      MCPD_TLS_KEY_FILE: ${MCPD_TLS_KEY_FILE:-}
      MCPD_TRUST_PROXY: ${MCPD_TRUST_PROXY:-}
      HTTP_PROXY: ${HTTP_PROXY:-}
      HTTPS_PROXY: ${HTTPS_PROXY:-}
      NO_PROXY: ${NO_PROXY:-}
      NODE_EXTRA_CA_CERTS: ${NODE_EXTRA_CA_CERTS:-}
      MCPD_OAUTH_CLIENT_URL: ${MCPD_OAUTH_CLIENT_URL:-}
      MCPD_ALLOW_PRIVATE: ${MCPD_ALLOW_PRIVATE:-}
      MCPD_AUDIT_RETENTION: ${MCPD_AUDIT_RETENTION:-}
      MCPD_SESSION_TTL: ${MCPD_SESSION_TTL:-}
      MCPD_LOG_LEVEL: ${MCPD_LOG_LEVEL:-}
      MCPD_EGRESS_IMAGE: ${MCPD_EGRESS_IMAGE:-}
      MCPD_NPM_RUNNER_IMAGE: ${MCPD_NPM_RUNNER_IMAGE:-}
      MCPD_PYPI_RUNNER_IMAGE: ${MCPD_PYPI_RUNNER_IMAGE:-}
    ports: ['${MCPD_PUBLISH:-3100}:3100']
    # MCP servers join neither. mcpd makes networks of their own for them.
    networks: [default, database]
    volumes:
      - data:/data
      - secrets:/secrets:ro
      - ${TLS_FOLDER:-./tls}:/tls:ro
      # In the short form, a wrong path would be made as a folder.
      - type: bind
        source: ${DOCKER_SOCKET:-/var/run/docker.sock}
        target: /run/engine.sock
    tmpfs: ['/tmp:mode=1777']
    # Calls in flight get 25 s, and then the servers are stopped.
    stop_grace_period: 40s

  # Idle until BACKUP_FOLDER is set.
  backup:
    <<: *confined
    image: *postgres
    restart: unless-stopped
    init: true
    stop_signal: SIGTERM
    # To write into a folder of any owner, and to give the files to that owner.
    cap_add: [DAC_OVERRIDE, CHOWN]
    depends_on:
      database: { condition: service_healthy }
    entrypoint: [sh, /backup.sh]
    command: [schedule]
    environment:
      BACKUP_HOURS: ${BACKUP_HOURS:-24}
      BACKUP_KEEP: ${BACKUP_KEEP:-14}
    networks: [database]
    volumes:
      - ./image/backup.sh:/backup.sh:ro
      - ${BACKUP_FOLDER:-/dev/null}:/backups
      - secrets:/secrets:ro
    healthcheck:
      test: [CMD, sh, /backup.sh, check]
      interval: 5m
      start_period: 1h

networks:
  database:
    internal: true

volumes:
  data:
  database:
  secrets:
