import { execa, type Options } from "execa";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { until } from "./support.js";

const CPUS = 4;

async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function configuration(folder: string, [controllerPort, nodePort]: number[]) {
  const { username } = userInfo();
  return `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=1
MaxArraySize=4
MessageTimeout=60
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=${CPUS} RealMemory=8000
PartitionName=all Nodes=node Default=YES MaxTime=30 State=UP
`;
}

/** A real Slurm of one node, on loopback, that shares nothing with any other on this machine. */
export async function startCluster() {
  const folder = mkdtempSync(join(tmpdir(), "maxchecker-slurm-"));
  chmodSync(folder, 0o755);
  const at = (name: string) => join(folder, name);
  for (const name of ["state", "spool"]) mkdirSync(at(name));
  writeFileSync(at("munge.key"), randomBytes(128), { mode: 0o600 });
  writeFileSync(at("slurm.conf"), configuration(folder, await freePorts(2)));

  // Settings for the user's own cluster must not reach this one.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^S(LURM|BATCH|QUEUE|CANCEL|INFO)_/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    SLURM_CONF: at("slurm.conf"),
    PATH: `${process.env.PATH}:/usr/sbin`,
  };
  const run = (program: string, args: string[], options: Options = {}) =>
    execa(program, args, { env, extendEnv: false, reject: false, ...options });
  const daemons: ReturnType<typeof run>[] = [];
  let trouble: string | undefined;
  function start(program: string, args: string[]) {
    const daemon = run(program, args);
    void daemon.then(({ message }) => (trouble ??= message ?? `${program} has ended`));
    daemons.unshift(daemon);
  }
  const jobs = async () => String((await run("squeue", ["--noheader", "--format=%i"])).stdout);

  async function stop() {
    if (trouble === undefined) {
      await run("scancel", ["--partition=all"]);
      await until(async () => (await jobs()) === "");
    }
    for (const daemon of daemons) {
      daemon.kill();
      await daemon;
    }
    rmSync(folder, { recursive: true, force: true });
  }

  const files = {
    socket: "munge.socket",
    "key-file": "munge.key",
    "pid-file": "munge.pid",
    "seed-file": "munge.seed",
  };
  start("munged", ["--foreground", ...Object.entries(files).map(([flag, name]) => `--${flag}=${at(name)}`)]);
  await until(() => trouble !== undefined || existsSync(at("munge.pid")));
  start("slurmctld", ["-D"]);
  start("slurmd", ["-D", "-N", "node"]);
  await until(
    async () =>
      trouble !== undefined || (await run("sinfo", ["--noheader", "--format=%t"])).stdout === "idle",
  );
  if (trouble !== undefined) {
    await stop();
    throw new Error(`Slurm did not start: ${trouble}`);
  }
  return { run, jobs, stop };
}
