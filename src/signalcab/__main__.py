"""`python -m signalcab`."""

from signalcab.cli import main

raise SystemExit(main())
