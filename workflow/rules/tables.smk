use rule simulate_curves as derive_tables with:
    # Critical values and power, which read the curves of their own cell.
    input:
        lambda wildcards: plan.receipts(plan.jobs[wildcards.job]["needs"]),
    output:
        WORK + "/tables/{job}.json",
