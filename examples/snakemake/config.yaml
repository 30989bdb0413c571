genomes:
  - ../lambda.fa
# FASTA, with at least one entry for each chunk.
patterns: probes.fa
chunks: 2
options: -k 2
# For each job.
threads: 1
# A folder that every node can reach.
cache: indexes
fasta_find: fasta-find
