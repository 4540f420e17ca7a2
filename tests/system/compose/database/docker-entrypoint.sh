#!/bin/sh
# Stands in for the entrypoint of the official postgres image, as its manual describes it for a user other than root.
set -eu
password=$(cat "$POSTGRES_PASSWORD_FILE")
[ -n "$password" ]
mkdir -p "$PGDATA"
chmod 700 "$PGDATA"
if [ ! -s "$PGDATA/PG_VERSION" ]; then
  initdb --username="$POSTGRES_USER" --pwfile="$POSTGRES_PASSWORD_FILE" --encoding=UTF8 --no-sync
  echo 'host all all all scram-sha-256' >>"$PGDATA/pg_hba.conf"
  echo "CREATE DATABASE \"${POSTGRES_DB:-$POSTGRES_USER}\"" | postgres --single -F postgres
fi
exec "$@" -c 'listen_addresses=*' -c unix_socket_directories=/var/run/postgresql
