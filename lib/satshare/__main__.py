"""For `python -m satshare`, where the scripts folder is not on the PATH."""

from satshare.cli import main

raise SystemExit(main())
