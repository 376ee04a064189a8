"""Workers of a Dask distributed cluster."""

from concurrent.futures import Future
from typing import Any

from ..backends import BackendName
from ..spec.spec import Spec
from .batches import Output
from .simulate import simulate


class ClusterWorkers:
    def __init__(self, spec: Spec, backend: BackendName, client: Any) -> None:
        from distributed import KilledWorker

        self.spec, self.backend = spec, backend
        self.executor = client.get_executor(pure=False)
        self.count = max(1, len(client.nthreads()))
        self.crashes: tuple[type[BaseException], ...] = (KilledWorker,)

    def submit(self, trials: range) -> "Future[Output]":
        return self.executor.submit(simulate, self.spec, self.backend, trials)

    def abandon(self) -> None:
        pass


def connect(address: str) -> Any:
    from distributed import Client

    return Client(address)
