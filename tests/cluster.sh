#!/usr/bin/env bash
# Start a one-node SLURM on loopback, build a small grid through it, and compare the files with a local build.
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
    rm -f "$conf"  # while it exists with no controller, every Snakemake call waits
    [ ${#pids[@]} = 0 ] || kill "${pids[@]}" 2> /dev/null || true
    wait
    rm -rf "$work"
}
trap cleanup EXIT

tailbook build --config quick --out "$work/local" --cores 2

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
tailbook build --config quick --out "$work/cluster" --profile slurm -- \
    --slurm-status-command squeue --slurm-no-account --slurm-init-seconds-before-status-checks 5

jobs=$(squeue --noheader --states COMPLETED | wc -l)
[ "$jobs" -gt 0 ] || fail "no job went through SLURM"
diff --recursive "$work/local" "$work/cluster"
echo "test-cluster: $jobs SLURM jobs built the same files as a local build"
