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
#
# Slurm refuses a task number of MaxArraySize (1001 by default) or more. So --first=K adds K to each task's number,
# and --submit submits as many arrays as the shards need, passing its options on to sbatch:
#
#   shard.sbatch --submit --time=2:00:00 20000 FOLDER classify 1^19 --summary-only
#
# Outside Slurm, set SHARD to the task's number. Set TRIGON if the program is not on the PATH.
set -euo pipefail

usage() {
  echo "usage: sbatch --array=0-N-1 shard.sbatch [--first=K] N FOLDER COMMAND [ARGUMENTS]" >&2
  echo "       shard.sbatch --submit [--SBATCH-OPTION=VALUE]... N FOLDER COMMAND [ARGUMENTS]" >&2
  exit 2
}

if [[ ${1:-} == --submit ]]; then
  shift
  options=()
  while [[ ${1:-} == -* ]]; do options+=("$1") && shift; done
  (($# >= 3)) || usage
  [[ $1 =~ ^[1-9][0-9]*$ ]] || usage
  size=$(scontrol show config | awk '$1 == "MaxArraySize" { print $3 }')
  ((size > 0)) || { echo "this cluster has no job arrays" >&2 && exit 2; }
  for ((first = 0; first < $1; first += size)); do
    sbatch "${options[@]}" --array="0-$(($1 - first < size ? $1 - first - 1 : size - 1))" "$0" --first=$first "$@" ||
      { echo "shards $first to $(($1 - 1)) are not submitted" >&2 && exit 2; }
  done
  exit
fi

first=0
if [[ ${1:-} =~ ^--first=([0-9]+)$ ]]; then first=${BASH_REMATCH[1]} && shift; fi
task=${SHARD:-${SLURM_ARRAY_TASK_ID:-}}
(($# >= 3)) || usage
[[ $task =~ ^[0-9]+$ ]] || usage
shard=$((10#$first + 10#$task))
shards=$1 name=$2/$shard
mkdir -p "$2"
shift 2

# Each shard has a catalog of its own, so none waits for another, and no disk has to keep two machines apart. For
# `catalog grow` that is the checkpoint too.
options=(--shard "$shard/$shards" --json -o "$name.json" --catalog "$name.sqlite")
[[ $1 == catalog ]] || options+=(--checkpoint "$name.checkpoint")
exec "${TRIGON:-trigon}" "$@" "${options[@]}" --threads "${SLURM_CPUS_PER_TASK:-1}"
