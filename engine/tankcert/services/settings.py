"""What a server works on. Its background tasks are given the same."""

import json
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from tankcert.api.arguments import read_inventory
from tankcert.api.judging import Judging, options_of, rule_paths, with_uploaded_packs
from tankcert.assessment.inventory import Inventory
from tankcert.assessment.options import Options
from tankcert.common.owners import Owners
from tankcert.records.file_discovery import RecordSource, find_sources
from tankcert.records.named_files import FileLookup, FleetPath
from tankcert.register.accounts_database import AccountsDatabase, open_accounts_database
from tankcert.register.issuer_files import saved_issuer
from tankcert.register.opening import Register, open_register
from tankcert.register.uploaded_packs import packs_folder, uploaded_packs


@dataclass(frozen=True)
class Settings:
    paths: list[str]
    register: Path
    out: Path
    """The folder for the reports, which has the subfolder `certificates`."""
    issuer: str | None = None
    judging: Judging = field(default_factory=lambda: Judging())
    """The keywords that the public functions share, such as `packs`."""
    time_limit: float = 120.0
    owners: Owners | None = None
    """If given, the register, the accounts database and the inventory show nothing of any other owner.

    That register can only be read. To change something, check it with these settings and write it with `unlimited`.
    """

    def __post_init__(self) -> None:
        object.__setattr__(self, "paths", [FleetPath(path) for path in self.paths])

    @property
    def unlimited(self) -> "Settings":
        return self.limited_to(None)

    def limited_to(self, owners: Owners | None) -> "Settings":
        return self if owners == self.owners else replace(self, owners=owners)

    def for_account(self, account: str) -> "Settings":
        """Return the settings with the limit that an account has at this moment."""
        with self.unlimited.open_accounts_database() as accounts_db:
            return self.limited_to(accounts_db.accounts.limit_of(account))

    @property
    def options(self) -> Options:
        """The server's options, with the rule packs as their files hold them now. A past run has its own."""
        return options_of(self.judging_in_force)

    @property
    def issuer_in_force(self) -> str | None:
        """The issuer's file that the server was started with, or else the one that was saved in the browser."""
        return self.issuer or saved_issuer(self.register)

    @property
    def packs_folder(self) -> Path:
        """Where the rule packs that approvers upload are kept."""
        return packs_folder(self.register)

    @property
    def uploaded_packs(self) -> list[Path]:
        return uploaded_packs(self.register)

    @property
    def judging_in_force(self) -> Judging:
        """The keywords that the server was started with, and the uploaded rule packs."""
        return {**self.judging, "rules": with_uploaded_packs(rule_paths(self.judging), self.register)}

    @property
    def records_folder(self) -> Path | None:
        """Where uploads and new records go: the first of the paths that is a folder."""
        return next((Path(path) for path in self.paths if Path(path).is_dir()), None)

    @property
    def not_records(self) -> list[str]:
        """The paths that may be in the fleet's folders, but must not be read as records."""
        issuer = [self.issuer_in_force] if self.issuer_in_force else []
        return [*rule_paths(self.judging_in_force), str(self.out), str(self.register), *issuer]

    def sources(self) -> list[RecordSource]:
        """Return the whole fleet's sources of records, whatever the limit."""
        return find_sources(self.paths, self.not_records)

    def inventory(self) -> Inventory:
        """Return the records as the files have them now."""
        whole = read_inventory(self.paths, self.not_records)
        return whole if self.owners is None else whole.of_owners(self.owners)

    def file_lookup(self) -> FileLookup:
        """Return what finds the evidence files that records name. It reaches nothing outside the fleet's folders."""
        return FileLookup(self.paths, self.not_records)

    def open_register(self) -> AbstractContextManager[Register]:
        return open_register(self.register, owners=self.owners)

    def open_accounts_database(self) -> AbstractContextManager[AccountsDatabase]:
        return open_accounts_database(self.register, self.owners)

    def log(self, account: str, action: str, subject: str = "", detail: str = "") -> int:
        """Add an entry to the log, and return its number."""
        with self.open_accounts_database() as accounts_db, accounts_db.transaction():
            return accounts_db.log.add(account, action, subject, detail)

    def to_json(self) -> str:
        """Return the settings for the process that runs everyone's tasks, and so without a limit."""
        return json.dumps(asdict(self.unlimited), default=str)

    @classmethod
    def from_json(cls, text: str) -> "Settings":
        written = json.loads(text)
        return cls(**written | {"register": Path(written["register"]), "out": Path(written["out"])})
