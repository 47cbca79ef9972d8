#!/bin/bash
# A spec as a Slurm job array, with no gateway. Job N has the seed N, and leaves its part in PARTS/N.
#   deploy/publish ~/jetrecoil
#   sbatch --array=1-100 deploy/array.slurm SPEC PARTS [further flags of 'jetrecoil run']
#   jetrecoil merge PARTS/* --seeds 1-100 --out results
# The same sbatch again finishes what is left. JETRECOIL_HOME names another folder than ~/jetrecoil.
#SBATCH --job-name=jetrecoil
#SBATCH --array=1-10
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=12:00:00
#SBATCH --requeue
#SBATCH --output=jetrecoil-%A-%a.log
#SBATCH --open-mode=append

exec "${JETRECOIL_HOME:-$HOME/jetrecoil}/jetrecoil" run "${1:?give the spec}" --part \
  --set "seed=$SLURM_ARRAY_TASK_ID" --out "${2:?give the folder for the parts}/$SLURM_ARRAY_TASK_ID" \
  --workers "$SLURM_CPUS_PER_TASK" "${@:3}"
