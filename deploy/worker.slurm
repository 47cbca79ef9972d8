#!/bin/bash
# Workers as a Slurm job array. With `jetrecoil` on the PATH of the nodes:
#   export JETRECOIL_REDIS=HOST:6379 JETRECOIL_REDIS_PASSWORD=...
#   sbatch deploy/worker.slurm
# Workers do not leave when a run ends: use scancel.
#SBATCH --job-name=jetrecoil
#SBATCH --array=1-10
#SBATCH --cpus-per-task=16
#SBATCH --mem=1G
#SBATCH --time=12:00:00
#SBATCH --requeue
#SBATCH --signal=B:TERM@30

# exec, so that the worker itself gets SIGTERM and hands its chunks back.
exec jetrecoil worker --redis "${JETRECOIL_REDIS:?set it to HOST:PORT}" --workers "$SLURM_CPUS_PER_TASK"
