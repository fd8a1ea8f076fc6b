rule simulate_curves:
    """Null curves, one shard for each cell and size."""
    output:
        WORK + "/curves/{job}.json",
    log:
        WORK + "/logs/{job}.log",
    benchmark:
        WORK + "/benchmarks/{job}.tsv"
    threads: 1
    resources:
        mem_mb=lambda wildcards, attempt: 1000 * attempt,
        runtime=lambda wildcards, attempt: plan.minutes(wildcards.job, attempt),
    params:
        python=sys.executable,
        out=lambda wildcards: str(plan.out),
    shell:
        "{SINGLE_THREAD} {params.python:q} -m tailbook.build job {params.out:q} {wildcards.job} {output:q} 2> {log:q}"
