"""Running notebooks through papermill, always on this interpreter."""

import asyncio
import logging
import os
import sys
import tempfile
from contextlib import suppress
from contextvars import Context
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import ensure_event_loop, run_sync

from satshare import Failure

# Settings of the user's that would run code in the kernel, change its figures, or stop it.
IGNORED = ["PYTHONSTARTUP", "PYTHONWARNINGS", "PYTHONINSPECT", "PYTHONOPTIMIZE", "MPLBACKEND", "MATPLOTLIBRC"]
IGNORED += ["PYTHONDONTWRITEBYTECODE"]  # uv compiles nothing, so each kernel of each run would do it again


class _Manager(AsyncKernelManager):
    """Remembers its client, which papermill leaves open when it is lent a kernel."""

    lent: Any = None

    def client(self, **options: Any) -> Any:
        self.lent = super().client(**options)
        return self.lent


class Kernel:
    """A kernel in an empty folder of its own, so that no file or IPython setting of the user's reaches it."""

    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="satshare-", ignore_cleanup_errors=True)
        self._manager = _Manager(
            kernel_name="python3",
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),  # a user's own python3 kernel would win
            connection_file=str(Path(self._folder.name, "kernel.json")),
        )
        spec: Any = self._manager.kernel_spec
        spec.argv = [sys.executable, "-m", "satshare.run.launch", "-f", "{connection_file}"]
        socket = str(Path(self._folder.name, "ipc"))
        if sys.platform != "win32" and len(socket.encode()) < 90:  # parallel kernels can clash on TCP ports
            self._manager.transport, self._manager.ip = "ipc", socket
        # ZeroMQ needs this kind of loop, which is not Windows's default. Jupyter keeps to the first that it meets.
        self._loop, self._context = asyncio.SelectorEventLoop(), Context()
        self._loop.call_soon(ensure_event_loop, context=self._context)
        self._loop.call_soon(self._loop.stop)
        self._loop.run_forever()

    def start(self) -> None:
        one_thread = dict.fromkeys(["OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1")
        Path(self._folder.name, "matplotlibrc").touch()  # matplotlib looks here first, and then no further
        environment = {name: value for name, value in os.environ.items() if name not in IGNORED}
        self._context.run(
            run_sync(self._manager.start_kernel),
            cwd=self._folder.name,
            env=environment | one_thread | {"IPYTHONDIR": self._folder.name},
            extra_arguments=["--HistoryManager.enabled=False", "--log-level=ERROR"],
        )

    def execute(self, path: Path, parameters: dict[str, Any]) -> Any:
        """The executed notebook, without the times and paths that would make two runs differ."""
        import nbformat  # imported here, while the kernel starts
        import papermill

        logging.getLogger("papermill").setLevel(logging.CRITICAL)
        notebook = nbformat.read(path, as_version=4)
        try:
            executed = self._context.run(
                papermill.execute_notebook, notebook, None, parameters, kernel_name="python3", km=self._manager,
                progress_bar=False, request_save_on_cell_execute=False, record_timing=False, stderr_file=sys.stderr,
            )  # fmt: skip
        except papermill.PapermillExecutionError as error:
            raise Failure(
                f"{path.name} stopped in code cell {error.exec_count}: {error.ename}: {error.evalue}"
            ) from None
        except RuntimeError:  # the kernel died, while starting or later
            raise Failure(f"{path.name}: the computation ended abruptly, perhaps for lack of memory") from None
        executed.metadata.pop("papermill")
        executed.metadata["language_info"] = {"name": "python"}
        for number, cell in enumerate(executed.cells):
            cell.metadata.pop("papermill", None)
            if cell.get("outputs"):  # progress and warnings, which name local paths, went to the terminal
                cell.outputs = [output for output in cell.outputs if output.get("name") != "stderr"]
            if "injected-parameters" in cell.metadata.get("tags", []):
                cell.id = f"injected-{number}"
        return executed

    def kill(self) -> None:
        """End the kernel's process. Any thread may call this."""
        if process := getattr(self._manager.provisioner, "process", None):
            with suppress(OSError):
                process.kill()
                process.wait()

    def close(self) -> None:
        self.kill()
        if self._manager.lent:
            self._context.run(self._manager.lent.stop_channels)
        self._context.run(run_sync(self._manager.cleanup_resources))
        self._loop.close()
        self._folder.cleanup()
