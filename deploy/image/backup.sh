# Dumps the database into /backups, and keeps the newest dumps. They hold the Secrets sealed, and not the master key.
# Usage: backup.sh schedule | now | check | restore FILE
set -eu
umask 077
export PGHOST=database PGUSER=mcpctl PGCONNECT_TIMEOUT=10
EMPTY_SCHEMA='SET client_min_messages = warning; DROP SCHEMA public CASCADE; CREATE SCHEMA public'

fail() {
  echo "backup: $*" >&2
  exit 1
}

ask() { psql -XAtq -v ON_ERROR_STOP=1 "$@"; }

has_data() { [ "$(ask -c "SELECT to_regclass('mcpctl_migrations') IS NOT NULL")" = t ]; }

# The names sort by their time. Any other file in the folder is left alone.
dumps() { find . -maxdepth 1 -name 'mcpctl-????-??-??T??????Z.dump' "$@" | sort -r; }

is_recent() { [ -n "$(dumps -mmin "-$((BACKUP_HOURS * $1))")" ]; }

# dump PREFIX: a file gets its name only once it is whole and has been read back.
dump() {
  name=$1-$(date -u +%Y-%m-%dT%H%M%SZ).dump
  find . -maxdepth 1 -name '.mcpctl-draft-*' -mmin +1440 -delete
  draft=$(mktemp .mcpctl-draft-XXXXXX)
  trap 'rm -f "$draft"' EXIT
  pg_dump --format=custom --file="$draft"
  pg_restore --file=/dev/null "$draft"
  # A share may refuse this, and the dump is good all the same.
  chown "$(stat -c %u:%g .)" "$draft" || true
  sync "$draft"
  mv "$draft" "$name"
  sync .
  echo "backup: wrote $name"
}

back_up() {
  has_data || fail 'the database does not answer, or is still empty'
  dump mcpctl
  dumps | tail -n "+$((BACKUP_KEEP + 1))" | while read -r old; do rm -f "$old"; done
}

restore() {
  [ -f "$1" ] || fail "there is no file $1 in BACKUP_FOLDER"
  users=$(ask -c "SELECT count(*) FROM pg_stat_activity WHERE application_name LIKE 'mcpd%'")
  [ "$users" = 0 ] || fail 'mcpd is running. Stop it first: docker compose stop mcpd'
  if has_data; then dump before-restore; fi
  # Through a file, since the end of a pipe would commit half a dump.
  draft=$(mktemp .mcpctl-draft-XXXXXX)
  trap 'rm -f "$draft"' EXIT
  pg_restore --no-owner --file="$draft" "./$1"
  ask --single-transaction -c "$EMPTY_SCHEMA" -f "$draft" >/dev/null
  echo "backup: restored $1"
}

if [ ! -d /backups ]; then
  case "${1-}" in
  check) exit ;;
  schedule) echo 'backup: off. To turn it on, set BACKUP_FOLDER in .env' && exec sleep 2147483647 ;;
  *) fail 'set BACKUP_FOLDER in .env to a folder' ;;
  esac
fi
for setting in "BACKUP_HOURS=$BACKUP_HOURS" "BACKUP_KEEP=$BACKUP_KEEP"; do
  case "${setting#*=}" in '' | 0* | *[!0-9]*) fail "$setting is not a whole number from 1 up" ;; esac
done
cd /backups
read -r PGPASSWORD </secrets/database-password
export PGPASSWORD

case "$#:${1-}" in
1:now) back_up ;;
1:check) is_recent 120 || fail "there is no dump of the last $((BACKUP_HOURS * 2)) hours" ;;
2:restore) restore "$2" ;;
1:schedule)
  echo "backup: every $BACKUP_HOURS hours, keeping $BACKUP_KEEP. A dump needs the master key: keep a copy of that elsewhere"
  # By the age of the newest dump, so that a restart neither skips one nor makes one more.
  while :; do
    is_recent 60 || sh "$0" now || echo 'backup: trying again in a minute' >&2
    sleep 60
  done
  ;;
*) fail 'use one of: now, restore FILE' ;;
esac
