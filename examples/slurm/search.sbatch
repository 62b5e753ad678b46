#!/usr/bin/env bash
# One shard of a counterexample search for each task of a Slurm array.
#
#   sbatch --array=0-7 search.sbatch 8 shards "abs2(B(w)) <= G(w)^2" --time 3000
#   quasihole merge shards/search-*.json
#
# The first argument is the number of shards, so one shard can be run again alone with --array=K.
#SBATCH --job-name=quasihole-search
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
set -euo pipefail

usage='usage: sbatch --array=0-(N-1) search.sbatch N FOLDER FORMULA [SEARCH OPTIONS]'
count=${1:?$usage} folder=${2:?$usage} formula=${3:?$usage} shard=${SLURM_ARRAY_TASK_ID:?$usage}
mkdir -p "$folder"
status=0
"${QUASIHOLE:-quasihole}" search "$formula" "${@:4}" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$shard/$count" --out "$folder/search-$shard.json" || status=$?

# A refutation (1) and an inconclusive shard (3) are results for the merge, not failures of the task.
case $status in 1 | 3) exit 0 ;; *) exit "$status" ;; esac
