"""The program of a kernel: ipykernel's own, without the parts that only a person at a keyboard uses."""

import gc
import sys

from satshare.run import GC_THRESHOLD

if __name__ == "__main__":
    gc.set_threshold(GC_THRESHOLD)
    for optional in "debugpy", "jedi":  # the debugger and the completer only slow its start
        sys.modules[optional] = None  # type: ignore[assignment]
    from ipykernel.kernelapp import launch_new_instance

    launch_new_instance()
