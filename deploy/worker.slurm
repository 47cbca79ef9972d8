#!/bin/bash
# Workers as a Slurm job array. The nodes need to reach the gateway, and nothing needs to reach them.
#   deploy/publish ~/jetrecoil
#   export JETRECOIL_SERVER=https://HOST:PORT JETRECOIL_WORKER_TOKEN_FILE=~/worker-token
#   sbatch deploy/worker.slurm
# JETRECOIL_HOME names another folder than ~/jetrecoil. A job ends after five minutes without work, or JETRECOIL_IDLE_EXIT.
#SBATCH --job-name=jetrecoil
#SBATCH --array=1-10
#SBATCH --cpus-per-task=16
#SBATCH --mem=1G
#SBATCH --time=12:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:TERM@30

# exec, so that the worker itself gets SIGTERM and hands its chunks back.
exec "${JETRECOIL_HOME:-$HOME/jetrecoil}/jetrecoil" worker --server "${JETRECOIL_SERVER:?set it to the URL of the gateway}" \
  --workers "$SLURM_CPUS_PER_TASK" --idle-exit "${JETRECOIL_IDLE_EXIT:-5m}"
