# Sourced. Starts a one-node Slurm cluster on loopback, as root, and stops it when the shell exits.
cluster=$(mktemp -d)
chmod 755 "$cluster"
mkdir "$cluster/state" "$cluster/spool"
node=$(hostname -s)
# Ports that are free now, so that the cluster can stand beside another.
read -r controller_port node_port < <(node -e '
  const listen = () => new Promise((done) => {
    const server = require("node:net").createServer().listen(0, "127.0.0.1", () => done(server.address().port));
  });
  Promise.all([listen(), listen()]).then((ports) => { console.log(ports.join(" ")); process.exit(); });')

export SLURM_CONF=$cluster/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=ci
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$cluster/munge.socket
StateSaveLocation=$cluster/state
SlurmdSpoolDir=$cluster/spool
SlurmctldPidFile=$cluster/slurmctld.pid
SlurmdPidFile=$cluster/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=$node NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
CONF

(umask 077 && head -c 1024 /dev/urandom >"$cluster/munge.key")
munged --foreground --force --key-file="$cluster/munge.key" --socket="$cluster/munge.socket" \
  --pid-file="$cluster/munged.pid" --seed-file="$cluster/munged.seed" >"$cluster/munged.log" 2>&1 &
daemons=($!)
trap 'kill "${daemons[@]}" 2>/dev/null; wait "${daemons[@]}" || true; rm -rf "$cluster"' EXIT
for _ in $(seq 50); do [ -S "$cluster/munge.socket" ] || sleep 0.1; done
slurmctld -D >"$cluster/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N "$node" >"$cluster/slurmd.log" 2>&1 &
daemons+=($!)

is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }
for _ in $(seq 30); do is_idle && break || sleep 1; done
is_idle || { tail "$cluster"/*.log >&2 && false; }
