#!/usr/bin/env bash
# Start a one-node SLURM on loopback, build a small grid through it, and compare the files with a local build.
# Then check that stopping a build cancels its jobs, and that a refusal by sbatch is shown.
# Needs root, and Debian's slurmctld, slurmd, slurm-client and munge.
set -euo pipefail

conf=/etc/slurm/slurm.conf  # the executor plugin drops SLURM_CONF, so no other path works
fail() { echo "test-cluster: $*" >&2; exit 2; }
[ "$(id -u)" = 0 ] || fail "run it as root, in a container or a throwaway machine"
[ ! -e "$conf" ] || fail "$conf exists, and this test will not overwrite it"
for program in munged slurmctld slurmd sbatch; do
    command -v "$program" > /dev/null || fail "$program is missing: apt-get install slurmctld slurmd slurm-client munge"
done

work=$(mktemp -d)
chmod 755 "$work"
pids=()
cleanup() {
    [ ! -e "$conf" ] || timeout 5 scancel --partition main 2> /dev/null || true
    rm -f "$conf"  # while it exists with no controller, every Snakemake call waits
    [ ${#pids[@]} = 0 ] || kill "${pids[@]}" 2> /dev/null || true
    wait
    rm -rf "$work"
}
trap cleanup EXIT

# The quick grid, and a user's law with so many draws that each design spans two jobs.
root=$(cd "$(dirname "$0")/.." && pwd)
cp "$root/tests/laws/definitions/known.py" "$work"
cat "$root/workflow/configs/quick.yaml" - > "$work/small.yaml" << EOF
  student: {n: [8, 9], draws: 4.5e6, power: false}
definitions: [known.py]
EOF
tailbook build --config "$work/small.yaml" --out "$work/local" --cores 2

mkdir -p "$work/state" "$work/spool" "$work/profile" "$(dirname "$conf")"
(umask 077 && head -c 1024 /dev/urandom > "$work/munge.key")
host=$(hostname -s)
cat > "$conf" << EOF
ClusterName=tailbook
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$work/munge.socket
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=$host Default=YES State=UP
PartitionName=closed Nodes=$host State=INACTIVE
EOF

munged --foreground --force --socket "$work/munge.socket" --key-file "$work/munge.key" \
    --pid-file "$work/munged.pid" --seed-file "$work/munged.seed" > "$work/munged.log" 2>&1 &
pids+=($!)
sleep 1
slurmctld -D > "$work/slurmctld.log" 2>&1 &
pids+=($!)
slurmd -D -N "$host" > "$work/slurmd.log" 2>&1 &
pids+=($!)
is_idle() { [ "$(sinfo --noheader --format %t 2> /dev/null)" = idle ]; }
for _ in $(seq 30); do is_idle && break; sleep 1; done
is_idle || { tail "$work"/*.log >&2; fail "SLURM did not start"; }

# With no accounting database, job states come from squeue.
through_slurm=(--profile slurm -- --slurm-status-command squeue --slurm-no-account)
through_slurm+=(--slurm-init-seconds-before-status-checks 5)
tailbook build --config "$work/small.yaml" --out "$work/cluster" "${through_slurm[@]}"

jobs=$(squeue --noheader --states COMPLETED | wc -l)
[ "$jobs" -gt 0 ] || fail "no job went through SLURM"
[ -f "$work/cluster/steps/student.parquet" ] || fail "the user's law was not built"
diff --recursive "$work/local" "$work/cluster"
echo "test-cluster: $jobs SLURM jobs built the same files as a local build, a user's law included"

# More jobs than the node runs at once, each of minutes.
cat > "$work/long.yaml" << EOF
extends: cluster
error: {usual: 0.0003}
job_seconds: 1
laws: {quantile_scale: {family: cauchy, k: 9, n: {from: 200, to: 239}, ratio: 1.3}}
EOF
queued() { squeue --noheader --states "${1:-PENDING,RUNNING}" | wc -l; }
wait_until() { for _ in $(seq 240); do "$@" && return; sleep 0.5; done; return 1; }
is_busy() { [ "$(queued RUNNING)" -gt 0 ] && [ "$(queued PENDING)" -gt 0 ]; }
is_empty() { [ "$(squeue --noheader | wc -l)" = 0 ]; }

# A terminal signals the whole process group; kill and service managers may signal tailbook alone.
for case in "INT - 130" "TERM + 143" "HUP - 129"; do
    read -r signal target expected <<< "$case"
    env --default-signal setsid tailbook build --config "$work/long.yaml" --out "$work/cluster" "${through_slurm[@]}" \
        2> "$work/stopped.log" &
    build=$!
    pids+=($build)
    wait_until is_busy || { cat "$work/stopped.log" >&2; fail "the long build queued no jobs"; }
    kill -s "$signal" -- "${target/+/}$build"
    status=0
    wait "$build" || status=$?
    unset 'pids[-1]'
    [ "$status" = "$expected" ] || { cat "$work/stopped.log" >&2; fail "SIG$signal gave the status $status"; }
    [ "$(queued)" = 0 ] || fail "SIG$signal left $(queued) jobs in the queue"
    ! pgrep --session "$build" > /dev/null || fail "SIG$signal left Snakemake running"
    wait_until is_empty || fail "the cancelled jobs did not end"
    diff --recursive "$work/local" "$work/cluster"
    echo "test-cluster: SIG$signal cancelled every job, $(queued CANCELLED) so far"
done

if tailbook build --config quick --out "$work/refused" "${through_slurm[@]}" --retries 0 \
    --default-resources slurm_partition=closed 2> "$work/refused.log"; then
    fail "a closed partition took jobs"
fi
grep "^Error: .*sbatch: error: .*[Pp]artition" "$work/refused.log" || { cat "$work/refused.log" >&2; fail "no reason"; }
echo "test-cluster: a refusal by sbatch was shown with its reason"
