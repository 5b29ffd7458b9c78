name: satshare
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - jupyterlab>=4
  - pip
  - pip:
      - -r requirements.txt
      - -e .
