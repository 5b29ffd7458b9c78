name: satshare
channels:
  - conda-forge
dependencies:
  - python>=3.11,<3.16
  - jupyterlab>=4
  - pip
  - pip:
      - -r requirements.txt
      - -e .
