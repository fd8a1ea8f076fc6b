# Copy this folder to add your site's slurm_account and slurm_partition under default-resources.
# Each rule asks for its own memory and run time, and for more on a retry.
executor: slurm
jobs: 200
retries: 2
latency-wait: 60
keep-going: true
rerun-incomplete: true
default-resources:
  mem_mb: 1000
  runtime: 30
