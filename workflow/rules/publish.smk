rule publish_tables:
    """Validate and publish. Its output is only a flag, since Snakemake deletes outputs before it runs a job."""
    localrule: True
    input:
        lambda wildcards: plan.receipts(plan.jobs),
    output:
        touch(WORK + "/published"),
    log:
        WORK + "/logs/publish.log",
    threads: 1
    params:
        python=sys.executable,
        out=lambda wildcards: str(plan.out),
        plan=lambda wildcards: str(plan.file),
    shell:
        "{params.python:q} -m tailbook.build publish {params.out:q} {params.plan:q} 2> {log:q}"
