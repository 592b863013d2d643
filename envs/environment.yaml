# The same pins for conda. The library itself comes from the environment that runs Snakemake, so
# after `conda env create -f envs/environment.yaml`, run `pip install --no-deps -e .` in it.
name: windfirm
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
