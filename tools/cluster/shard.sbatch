#!/usr/bin/env bash
#SBATCH --job-name=trigon
#SBATCH --requeue
#SBATCH --open-mode=append
#
# Runs one shard of a trigon job as a task of a Slurm job array:
#
#   sbatch --array=0-63 shard.sbatch 64 FOLDER classify 8^3
#   trigon join FOLDER/*.json
#
# A task that is killed or requeued goes on from its checkpoint. The number of shards is an argument, not the size
# of the array, so that a few can be submitted again: sbatch --array=3,17 shard.sbatch 64 ...
# Outside Slurm, set SHARD to the task's number. Set TRIGON if the program is not on the PATH.
set -euo pipefail

shard=${SHARD:-${SLURM_ARRAY_TASK_ID:-}}
if (($# < 3)) || [[ -z $shard ]]; then
  echo "usage: sbatch --array=0-N-1 shard.sbatch N FOLDER COMMAND [ARGUMENTS]" >&2
  exit 2
fi
shards=$1 name=$2/$shard
mkdir -p "$2"
shift 2

# SQLite must not be shared over a network file system, so each shard has a catalog of its own. For `catalog grow`
# that is the checkpoint too.
options=(--shard "$shard/$shards" --json -o "$name.json" --catalog "$name.sqlite")
[[ $1 == catalog ]] || options+=(--checkpoint "$name.checkpoint")
exec "${TRIGON:-trigon}" "$@" "${options[@]}" --threads "${SLURM_CPUS_PER_TASK:-1}"
