rule compare_with_papers:
    """Sets each paper's tables beside ours. The printed figures are test data, so this runs in a checkout."""
    localrule: True
    input:
        "tests/reference/papers.json",
        "tables/manifest.json",
    output:
        "docs/validation.md",
    log:
        WORK + "/logs/validation.log",
    params:
        python=sys.executable,
    shell:
        "{params.python:q} -m benchmarks.validation {output:q} 2> {log:q}"
