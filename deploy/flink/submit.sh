#!/bin/sh
# Submits the live job: submit.sh [--from SAVEPOINT] [JOB OPTIONS]
# A second job, or one without the first one's state, would read Kafka from the start and store every row again.
set -eu

from=
if [ "${1:-}" = --from ]; then
  from=${2:?Name the savepoint or checkpoint after --from.}
  shift 2
fi

listed=$(flink list)
case $listed in *' : myostream ('*)
  echo "The job is already running. Stop it first with 'flink stop'." >&2
  exit 2
esac
if [ -z "$from" ] && [ -n "$(find /data/checkpoints /data/savepoints /data/store -type f 2>/dev/null | head -n 1)" ]; then
  echo "The job has run here before. Resume it with --from and its newest savepoint or checkpoint." >&2
  exit 2
fi

exec flink run --detached ${from:+--fromSavepoint "$from"} /opt/myostream/flink/myostream-job.jar \
  --kafka-config /logins/job/kafka.properties --store file:///data/store "$@"
