# Snakemake finds this through the `profiles` link beside the Snakefile.
# Redo the jobs that an interrupted build left unfinished.
rerun-incomplete: true
# The default scheduler solves an integer program at every step, for no gain on jobs this even.
scheduler: greedy
# A job's reason repeats the names of hundreds of files. A dry run still ends on each rule's reason.
quiet: [reason]
