"""A run's folder, as an object."""

from __future__ import annotations

import html
import itertools
import os
import sys
import tempfile
from collections import deque
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _flags, _mixture, _result
from ._agent import Agent
from ._errors import BadInputError
from ._network import Member
from ._process import Call
from ._result import Result
from ._stubs import Stubs, shortened

if TYPE_CHECKING:
    import gymnasium
    import pandas as pd

_MANIFEST = "checkpoint.json"
_latest_exports: deque[tuple[object, _mixture.Mixture]] = deque(maxlen=4)
"""A run that is loaded again, as by each of several environments, shares its networks while its checkpoint stands."""


class Page(Result):
    """The HTML file at `path`, which a notebook shows inline, with the keys of its command's JSON."""

    __module__ = "gamescape"

    def __init__(self, fields: dict[str, Any]) -> None:
        super().__init__(**fields)
        self.path = Path(fields["to"]).absolute()

    def __fspath__(self) -> str:
        return str(self.path)

    def _repr_html_(self) -> str:
        page = html.escape(self.path.read_text("utf-8"))
        return f'<iframe sandbox="allow-scripts" style="width:100%;height:900px;border:0" srcdoc="{page}"></iframe>'


class Report(Page):
    """The page of `Run.report`."""

    __module__ = "gamescape"

    def __repr__(self) -> str:
        return f"{self.result}\n{self.path}"


class Run:
    """A run as its last checkpoint has it, also while it trains. `train` and `load` give one.

    It stands wherever a path or a policy does. The last row of its metrics is there as attributes, as in
    `run.nash_conv`, and so is the JSON of the command that gave it.
    """

    __module__ = "gamescape"

    def __init__(self, folder: str | os.PathLike[str], *, trust: bool = False, result: Result | None = None) -> None:
        self.path = Path(folder).absolute()
        self._trust: bool = trust or (isinstance(folder, Run) and folder._trust)
        self._checkpoint = self._stamp()
        self._fields: dict[str, Any] = vars(result) if result is not None else {}
        self._description: dict[str, Any] | None = None
        self._game_name: str | None = None
        self._exported: dict[str | int | None, _mixture.Mixture] = {}

    def __fspath__(self) -> str:
        return str(self.path)

    def __repr__(self) -> str:
        return f"gamescape.load({str(self.path)!r})"

    def __getattr__(self, key: str) -> Any:
        if not key.startswith("_") and not hasattr(type(self), key):
            self._refresh()
            if key in self._fields:
                return self._fields[key]
            described = self._describe()
            named = {name: described["settings"][name] for name in ("game", "method", "seed")}
            fields = {"out": str(self.path), **named, **(described["metrics"] or [{}])[-1]}
            fields |= described.get("evaluation", {})
            fields |= vars(_result.of(described.get("balance", {})))
            if key in fields:
                return fields[key]
        raise AttributeError(f"a run has no attribute {key!r}")

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting as it was resolved, by its dotted name."""
        return dict(self._describe()["settings"])

    @property
    def metrics(self) -> pd.DataFrame:
        """The columns of metrics.csv, with a row for each iteration, and NaN where a measure was not taken."""
        import pandas as pd

        file = self.path / "metrics.csv"
        if file.is_file() and file.stat().st_size:
            return pd.read_csv(file)
        return pd.DataFrame(self._describe()["metrics"])

    @property
    def members(self) -> pd.DataFrame:
        """A row for each policy: its seat, id, name, role and weight in the mixture, and whether it has retired."""
        import pandas as pd

        return pd.DataFrame(self._populated()["members"])

    @property
    def payoffs(self) -> pd.DataFrame:
        """The first player's payoff for each of their members (rows) against each of the second's (columns).

        With more than two players, there is a row for each profile of members, and a column for each player's payoff.
        A run of `balance` has its options here, and not its members.
        """
        return self._table("payoffs")

    @property
    def payoff_counts(self) -> pd.DataFrame:
        """The episodes behind each entry of `payoffs`; 0 where it is exact."""
        return self._table("counts")

    @property
    def payoff_ci95(self) -> pd.DataFrame:
        """Half the width of the 95% interval of each entry of `payoffs`."""
        return self._table("ci95")

    def _table(self, key: str) -> pd.DataFrame:
        import pandas as pd

        described = self._populated()
        if matchups := described.get("balance"):
            cells = matchups["episodes" if key == "counts" else key]
            return pd.DataFrame(cells, matchups["options"], matchups["column_options"], float)
        values = np.array(described[key])
        tabled = [member for member in described["members"] if not member["retired"]]
        names = [[member["name"] for member in own] for _, own in itertools.groupby(tabled, lambda row: row["seat"])]
        if len(names) > 2:
            return pd.DataFrame(values.T, pd.MultiIndex.from_product(names))
        return pd.DataFrame(values[0].reshape(len(names[0]), -1), index=names[0], columns=names[1])

    def member(self, name: str | int) -> Member:
        """One member or style, by its name or id, to give wherever a policy is taken."""
        member = Member(f"{self.path}#{name}")
        member.run = self
        return member

    def agent(self, seat: int | str, *, seed: int | None = None, member: str | int | None = None) -> Agent:
        """The mixture as one player, given by number or by the environment's name. Its moves need no engine.

        `member` keeps it to one member or style, by its name or id, whatever its weight.
        """
        members = self._populated()["members"]
        wanted = next((row["id"] for row in members if member in (row["name"], row["id"])), None)
        # Another seat may have fewer members.
        ids = {row["seat"]: row["id"] for row in members if wanted is not None and row["id"] <= wanted}
        mixture = self._mixture(member if wanted is None else ",".join(map(str, ids.values())))
        number = mixture.number(seat)
        if ids.get(number) != wanted:
            raise BadInputError(f"seat {number} has no member {member!r}; its ids are 0 to {ids[number]}")
        return Agent(mixture.seats[number], seed)

    def as_gym(self, seat: int | str) -> gymnasium.Env[Any, Any]:
        """The game for one player, with the mixture in every other seat."""
        from . import _episodes, _gym

        mixture = self._mixture()
        number = mixture.number(seat)
        codecs = [own.codec for own in mixture.seats]
        if self._describe()["settings"]["game"].startswith(("pettingzoo:", "gym:")):
            with _episodes.OwnGlobals(0):
                return _gym.Environment(_episodes.in_python(self._game(), codecs), mixture, number)
        return _gym.Environment(_episodes.InEngine(self._arguments("serve", {}), codecs), mixture, number)

    def export(self, format: str, to: str | os.PathLike[str], **flags: Any) -> Result:
        """Writes the mixture for other programs: "onnx" to a folder, or "tabular" to a JSON file."""
        return _result.of(Call(self._arguments("export", {"format": format, "to": to, **flags})).run())

    def report(self, to: str | os.PathLike[str] | None = None, **flags: Any) -> Report:
        """Writes the report, by default into the run's folder."""
        return Report(Call(self._arguments("report", {"to": to, **flags})).run())

    def _arguments(self, command: str, flags: dict[str, Any]) -> list[str]:
        consent = {"python": sys.executable} if self._trust else {}
        return [command, *_flags.of(consent | flags, Stubs(self.path / "code")), str(self.path)]

    def _stamp(self) -> bytes | None:
        try:
            return (self.path / _MANIFEST).read_bytes() if (self.path / _MANIFEST).is_file() else None
        except OSError:
            return None

    def _refresh(self) -> None:
        """Forgets what an earlier checkpoint gave."""
        if (stamp := self._stamp()) != self._checkpoint:
            self._checkpoint, self._fields, self._description, self._exported = stamp, {}, None, {}

    def _describe(self) -> dict[str, Any]:
        self._refresh()
        if self._description is None:
            self._description = Call(["describe", str(self.path)]).ask()
            for member in self._description.get("members", []):
                member["name"] = shortened(member["name"])
        return self._description

    def _populated(self) -> dict[str, Any]:
        described = self._describe()
        if "members" not in described:
            raise BadInputError(f"{self.path} was stopped before it had a policy; resume it")
        return described

    def _may_run_code(self) -> bool:
        return self._trust or bool(self._describe()["own"])

    def _game(self) -> str:
        """The game's name, to be used as if the user had given it."""
        described = self._describe()
        if described["inPython"] and not self._may_run_code():
            raise BadInputError(
                f"the run's game is {described['settings']['game']!r}, and playing it runs Python code; "
                "if you trust that, load it with trust=True"
            )
        if self._game_name is None:
            self._game_name = str(Call(self._arguments("describe", {"open_game": True})).run()["game"])
        return self._game_name

    def _export(self, member: str | int | None) -> _mixture.Mixture:
        described = self._describe()
        networks = described["settings"]["oracle.kind"] == "ppo"
        subject = str(self.path) if member is None else f"{self.path}#{member}"
        with tempfile.TemporaryDirectory(prefix="gamescape-") as scratch:
            to = Path(scratch, "export")
            flags = {"format": "onnx" if networks else "tabular", "to": to}
            try:
                Call(["export", *_flags.of(flags, Stubs(to)), subject]).ask()
            except BadInputError:
                # An early run has not recorded its game's spaces, so its game has to be started.
                if not (described["inPython"] and self._may_run_code()):
                    raise
                Call([*self._arguments("export", flags)[:-1], subject]).run()
            return _mixture.of_networks(to, described["members"]) if networks else _mixture.of_table(to)

    def _mixture(self, member: str | int | None = None) -> _mixture.Mixture:
        self._populated()
        if member not in self._exported:
            key = (self.path, self._checkpoint, member)
            known = [mixture for own, mixture in list(_latest_exports) if own == key]
            self._exported[member] = known[0] if known else self._export(member)
            if not known:
                _latest_exports.append((key, self._exported[member]))
        return self._exported[member]


def is_run(folder: str | os.PathLike[str]) -> bool:
    return os.path.exists(os.path.join(folder, _MANIFEST))


def holds_run(folder: str | os.PathLike[str]) -> bool:
    """Whether it is a run, or a comparison that has begun one."""
    return any(any(Path(folder).glob("*/" * depth + _MANIFEST)) for depth in (0, 2, 3))


def named_by(value: object) -> Run | None:
    """The run that an argument is, or names, or names a member or a file of."""
    if isinstance(value, Run):
        return value
    if isinstance(value, Member):
        return value.run
    if not isinstance(value, (str, os.PathLike)):
        return None
    text = os.fspath(value)
    names = [text, text.rpartition("#")[0], os.path.dirname(os.path.abspath(text)) if os.path.isfile(text) else ""]
    return next((Run(name) for name in names if name and is_run(name)), None)
