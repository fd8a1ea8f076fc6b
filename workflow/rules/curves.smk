rule simulate_curves:
    """Null curves, one shard for each cell and size."""
    output:
        WORK + "/curves/{job}.json",
    log:
        WORK + "/logs/{job}.log",
    benchmark:
        WORK + "/benchmarks/{job}.tsv"
    # Snakemake gives BLAS as many. With one, sums come out the same, to the bit, whatever the number of cores.
    threads: 1
    resources:
        mem_mb=lambda wildcards, attempt: 1000 * attempt,
        runtime=lambda wildcards, attempt: plan.minutes(wildcards.job, attempt),
    params:
        python=sys.executable,
        out=lambda wildcards: str(plan.out),
    shell:
        "{params.python:q} -m tailbook.build job {params.out:q} {wildcards.job} {output:q} 2> {log:q}"
