#!/usr/bin/env bash
# One shard of a geometry job for each task of a Slurm array.
#
#   sbatch --array=0-7 geometry.sbatch 8 shards --lattice square:8x6 --particles 11
#   quasihole merge shards/geometry-*.json --grid=-2:2:100,-2:2:100 --csv
#
# The first argument is the number of shards. It is given apart from --array, so that a shard that was killed
# is run again by the same command with its own index: sbatch --array=5 geometry.sbatch 8 shards ...
#SBATCH --job-name=quasihole-geometry
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
set -euo pipefail

usage='usage: sbatch --array=0-(N-1) geometry.sbatch N FOLDER [SYSTEM OPTIONS]'
count=${1:?$usage} folder=${2:?$usage} shard=${SLURM_ARRAY_TASK_ID:?$usage}
mkdir -p "$folder"
exec "${QUASIHOLE:-quasihole}" geometry "${@:3}" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$shard/$count" --out "$folder/geometry-$shard.json"
