#!/bin/bash
# Workers as a Slurm job array. The nodes need to reach the gateway, and nothing needs to reach them.
#   deploy/publish ~/jetrecoil
#   export JETRECOIL_SERVER=https://HOST:PORT JETRECOIL_WORKER_TOKEN_FILE=~/worker-token
#   sbatch deploy/worker.slurm
# JETRECOIL_HOME names another folder than ~/jetrecoil. A job ends after five minutes without work, or JETRECOIL_IDLE_EXIT.
# The jobs get all your variables, and so those for a proxy.
#SBATCH --job-name=jetrecoil
#SBATCH --array=1-10
#SBATCH --cpus-per-task=16
#SBATCH --mem=1G
#SBATCH --time=12:00:00
#SBATCH --export=ALL
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:TERM@30

# sbatch cannot check this, so the first job to start cancels those that wait. 2 is the worker's own status for bad input.
if [ -z "${JETRECOIL_SERVER:-}" ]; then
  echo "Set JETRECOIL_SERVER to the URL of the gateway, and submit again." >&2
  [ -z "${SLURM_ARRAY_JOB_ID:-}" ] || scancel --state=PENDING "$SLURM_ARRAY_JOB_ID"
  exit 2
fi

# exec, so that the worker itself gets SIGTERM and hands its chunks back.
exec "${JETRECOIL_HOME:-$HOME/jetrecoil}/jetrecoil" worker --server "$JETRECOIL_SERVER" \
  --workers "$SLURM_CPUS_PER_TASK" --idle-exit "${JETRECOIL_IDLE_EXIT:-5m}"
