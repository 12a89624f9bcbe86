"""One product of the open plan: being made, made, failed or cancelled."""

from pathlib import Path

from renderer.app.work.jobs import Job
from renderer.app.work.products import Product
from renderer.problems import Problem
from renderer.system.safe_write import remove_abandoned


class Making:
    def __init__(
        self, product: Product, out: Path, stamp: object, job: Job[list[Problem]], edition: int
    ) -> None:
        self.product = product
        self.out = out
        self.stamp = stamp  # of the inputs that it is made from
        self.job: Job[list[Problem]] | None = job
        self.edition = edition  # how many times it has been made
        self.is_made = False
        self.is_cancelled = False
        self.problems: list[Problem] = []  # its warnings, or why it failed

    @property
    def download(self) -> Path:
        return self.out.with_suffix(".zip") if self.product.is_site else self.out

    def has_ended(self) -> bool:
        ending = self.job.ending() if self.job else None
        if ending is None:
            return False
        self.job = None
        self.is_made = ending.result is not None
        if self.is_made:
            self.edition += 1
        self.problems = ending.result or list(ending.faults)
        return True

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()
            self.job = None
            self.is_cancelled = True
            if self.product.is_site:
                remove_abandoned(self.out)
